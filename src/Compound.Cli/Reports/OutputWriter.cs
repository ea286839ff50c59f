using System.Text.RegularExpressions;
using Compound.Notebooks;

namespace Compound.Cli.Reports;

/// <summary>Writes an output in the richest of its forms that a page can show.</summary>
internal static partial class OutputWriter
{
    private const string TextStart = "<pre class=\"output\">";
    private const string TextEnd = "</pre>";
    private const string ConsoleStart = TextStart + "<samp>";
    private const string ConsoleEnd = "</samp>" + TextEnd;

    public static string Write(MimeBundle output, Addresses addresses)
    {
        if (output.TryGetValue("text/html", out var html))
            return Html(html, addresses);
        if (Images.ToDataUri(output) is { } image)
            return $"<div class=\"picture\"><img src=\"{image}\" alt=\"A picture that the cell made\"></div>";
        if (output.TryGetValue("text/markdown", out var markdown))
            return MarkdownWriter.ToProse(markdown, addresses);
        if (output.TryGetValue("text/latex", out var latex))
            return $"<div class=\"prose\">{Formulas.LatexToHtml(latex)}</div>";
        if (output.TryGetValue("text/plain", out var text))
            return Text(text);
        if (output.Keys.FirstOrDefault(type => TextType().IsMatch(type)) is { } readable)
            return Text(output[readable]);
        return output.Count == 0
            ? ""
            : Warning($"This output of type {output.Keys.First()} cannot be shown in a report.");
    }

    /// <summary>HTML that code asked for is trusted, as it is in the notebook that ran the code.</summary>
    public static string Html(string html, Addresses addresses) => addresses.Resolve(html);

    public static string Text(string text) => TextStart + Escaped(text) + TextEnd;

    public static string Console(string text) => ConsoleStart + Escaped(text) + ConsoleEnd;

    public static string Warning(string text) => HtmlWriter.Write([new Paragraph(text, "warning")]);

    /// <summary>The console's output comes in pieces, which make one block.</summary>
    public static string Join(IEnumerable<string> outputs) =>
        string.Concat(outputs).Replace(ConsoleEnd + ConsoleStart, "");

    private static string Escaped(string text) => HtmlWriter.Escape(TerminalCode().Replace(text, ""));

    [GeneratedRegex(@"^text/|[/+](json|xml)$")]
    private static partial Regex TextType();

    [GeneratedRegex(@"\e\[[0-9;]*[A-Za-z]")]
    private static partial Regex TerminalCode();
}
