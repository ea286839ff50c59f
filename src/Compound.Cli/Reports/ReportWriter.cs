using System.Text;
using System.Text.RegularExpressions;
using Compound.Notebooks;

namespace Compound.Cli.Reports;

/// <summary>The page of a notebook that has run.</summary>
internal sealed partial class ReportWriter
{
    private const string IndexLink = "<a href=\"index.html\">← All reports</a>";
    private readonly StringBuilder body = new();
    private readonly List<string> contents = [];
    private readonly Notebook notebook;
    private readonly Addresses addresses;
    private bool isInAppendix;

    private ReportWriter(Notebook notebook, Addresses addresses) =>
        (this.notebook, this.addresses) = (notebook, addresses);

    public static string Write(Outcome outcome, Addresses addresses, Notebook? previous, Notebook? next)
    {
        var writer = new ReportWriter(outcome.Notebook, addresses);
        foreach (var passage in Outline.Of(outcome))
            writer.Add(passage);
        writer.CloseAppendix();
        var contents = $"<ol>{string.Concat(writer.contents)}</ol>";
        var neighbours = Link(previous, "prev", title => $"← {title}") + Link(next, "next", title => $"{title} →");
        return PageWriter.Write(
            outcome.Notebook.Title,
            $"""
            <nav class="bar"><details onclick="if (event.target.closest('a')) this.open = false">
            <summary>Contents</summary>{contents}</details>{IndexLink}</nav>
            <div class="report"><nav class="side">{IndexLink}{contents}</nav>
            <main>{writer.body}<nav class="neighbours">{neighbours}</nav>{Footer(outcome)}</main></div>
            """
        );
    }

    private static string Link(Notebook? notebook, string relation, Func<string, string> label) =>
        notebook is null
            ? ""
            : $"<a rel=\"{relation}\" href=\"{Addresses.OfReport(notebook.Path)}\">{Formulas.TextToHtml(label(notebook.Title))}</a>";

    private static string Footer(Outcome outcome)
    {
        var parameters = string.Join(", ", Parameters.Of(outcome.Notebook).Select(p => $"{p.Name} = {p.Value}"));
        var checksums = outcome.Data.Select(data => $"{data.Name}: SHA-256 {data.Checksum}");
        return PageWriter.Footer(parameters == "" ? checksums : checksums.Prepend($"Parameters: {parameters}."));
    }

    private static string Code(Cell cell)
    {
        if (cell.IsTagged("remove-input"))
            return "";
        var isSetUp = LibrarySetUp.IsAskedForBy(cell);
        var label =
            isSetUp ? "set-up"
            : cell.HoldsParameters ? "parameters"
            : "code";
        var isFolded = isSetUp || cell.IsSourceFolded || cell.IsTagged("hide-input");
        var isCSharp = Script.Of(cell).OfType<Script.Section>().All(section => section.Language == Language.CSharp);
        var code = isCSharp ? CodeWriter.ToHtml(cell.Source) : HtmlWriter.Escape(cell.Source);
        return $"<details class=\"cell\"{(isFolded ? "" : " open")}><summary>{label}</summary><pre><code>{code}</code></pre></details>";
    }

    private static string Output(RunCell run)
    {
        if (run.Output == "" || run.Cell.IsTagged("remove-output"))
            return "";
        return run.Cell.IsOutputFolded || run.Cell.IsTagged("hide-output")
            ? $"<details class=\"fold\"><summary>output</summary>{run.Output}</details>"
            : run.Output;
    }

    private void Add(Passage passage)
    {
        var heading = Outline.Heading(passage);
        if (heading is not null)
            CloseAppendix();
        if (heading?.StartsWith("Appendix", StringComparison.Ordinal) == true)
        {
            var cell = passage.Cells[0].Cell;
            var lines = cell.Source.TrimStart().Split('\n', 2);
            var title = Listed(MarkdownWriter.ToHtml(lines[0], addresses.From(notebook, cell)));
            body.Append("<details class=\"fold appendix\"><summary>").Append(title).Append("</summary>");
            body.Append(Text(cell with { Source = lines.ElementAtOrDefault(1) ?? "" }));
            isInAppendix = true;
            return;
        }

        var html = string.Concat(passage.Cells.Select(ToHtml));
        body.Append(
            passage.SolutionTitle is { } summary
                ? $"<details class=\"fold solution\"><summary>{HtmlWriter.Escape(summary)}</summary>{html}</details>"
                : html
        );
    }

    private void CloseAppendix()
    {
        if (isInAppendix)
            body.Append("</details>");
        isInAppendix = false;
    }

    private string ToHtml(RunCell run) =>
        run.Cell.Kind switch
        {
            CellKind.Code => $"{Code(run.Cell)}{Output(run)}\n",
            CellKind.Markdown => Text(run.Cell),
            _ => Raw(run.Cell),
        };

    private string Text(Cell cell) => Listed(MarkdownWriter.ToProse(cell.Source, addresses.From(notebook, cell)));

    // A raw cell that names a format belongs only in documents of that format.
    private string Raw(Cell cell) =>
        cell.Format?.ToLowerInvariant() switch
        {
            "text/html" or "html" => OutputWriter.Html(cell.Source, addresses.From(notebook, cell)),
            null or "" or "-" or "text/plain" => $"<pre class=\"raw\">{HtmlWriter.Escape(cell.Source)}</pre>",
            _ => "",
        };

    // Gives each section a line in the contents, with an anchor of its own, since two sections may have one title.
    private string Listed(string html) =>
        Section()
            .Replace(html, heading =>
            {
                var (id, title) = ($"section-{contents.Count + 1}", heading.Groups["title"].Value);
                contents.Add($"<li><a href=\"#{id}\">{Anchor().Replace(title, "")}</a></li>");
                return $"{heading.Groups["start"].Value}<a id=\"{id}\"></a>{title}</h2>";
            });

    [GeneratedRegex(@"(?<start><h2\b[^>]*>)(?<title>.*?)</h2>")]
    private static partial Regex Section();

    [GeneratedRegex(@"</?a\b[^>]*>")]
    private static partial Regex Anchor();
}
