using Compound.Notebooks;

namespace Compound.Cli.Reports;

/// <summary>The page that lists a run's reports, and what they found in the papers.</summary>
internal static class IndexWriter
{
    private const string Title = "Compound.Notebooks reports";

    private const string Legend =
        "Every cell of a printed table counts, so one fault can make many differ. A real difference is a printed value that is "
        + "wrong or is of something else. A study is not repeatable where simulating its stated design gives other figures. A near "
        + "miss is harmless and has a known cause. Each notebook gives the reasons under its tables.";

    public static string Write(IReadOnlyList<Outcome> outcomes, Addresses addresses, Func<Notebook, bool> hasReport)
    {
        var entries = outcomes.Select(outcome => Entry(outcome, addresses, hasReport(outcome.Notebook)));

        // A table that is checked twice counts once.
        var papers = outcomes
            .Where(outcome => outcome.Failure is null)
            .SelectMany(outcome => outcome.Checked)
            .DistinctBy(table => (table.Printed.Paper.Number, table.Printed.Id))
            .GroupBy(table => table.Printed.Paper.Number)
            .OrderBy(paper => paper.Key)
            .ToArray();
        var findings = papers.Length > 0 ? Findings(papers) : "";
        return PageWriter.Write(
            Title,
            $"<main><h1>{Title}</h1>{string.Concat(entries)}{findings}{PageWriter.Footer()}</main>"
        );
    }

    private static string Entry(Outcome outcome, Addresses addresses, bool hasReport)
    {
        var title = Formulas.TextToHtml(outcome.Notebook.Title);
        var report = Addresses.OfReport(outcome.Notebook.Path);
        var link = hasReport ? $"<a href=\"{report}\">{title}</a>" : title;
        var html = $"<h3>{link}</h3>";
        if (outcome.Notebook.Opening is { } opening)
            html += MarkdownWriter
                .ToHtml(opening.Source, addresses.From(outcome.Notebook, opening))
                .Replace("<a href=\"#", $"<a href=\"{report}#");
        if (outcome.Failure is { } failure)
            html += OutputWriter.Warning(
                $"This run failed at {failure}{(hasReport ? " The link is to an earlier report." : "")}"
            );
        return outcome.Missing.Length > 0
            ? html + OutputWriter.Warning(DataViews.MissingNotice(outcome.Missing))
            : html;
    }

    private static string Findings(IGrouping<int, CheckedTable>[] papers)
    {
        var headlines = string.Concat(papers.SelectMany(Headlines));
        string[] columns =
        [
            "paper",
            "printed",
            .. Enum.GetValues<Finding>().Select(finding => PaperViews.LookOf(finding).Words),
        ];
        return "<h2>Where the papers and this run differ</h2>"
            + (headlines == "" ? "" : $"<div class=\"prose\"><p>These matter most.</p><ul>{headlines}</ul></div>")
            + $"<p>{Legend}</p>"
            + View.ToHtml(new ResultTable(columns, papers.Select(Tally)));
    }

    private static IEnumerable<string> Headlines(IGrouping<int, CheckedTable> paper)
    {
        var marked = paper
            .SelectMany(table => table.Values.Select(value => (Table: table.Printed, Value: value)))
            .Where(cell => cell.Value.Headline is not null)
            .DistinctBy(cell => cell.Value.Headline);
        foreach (var (table, value) in marked)
        {
            var example =
                $"{PaperViews.NameOf(table)}; {value.Row}; {value.Column}: "
                + $"printed {PaperViews.Printed(value)}, computed {PaperViews.Computed(value)}";
            yield return $"<li><b>Paper {paper.Key}.</b> {HtmlWriter.Escape(value.Headline!)} <small>(One such cell: {HtmlWriter.Escape(example)})</small></li>";
        }
    }

    // The values of a table that no notebook checked count as unchecked.
    private static object?[] Tally(IGrouping<int, CheckedTable> paper)
    {
        var printed = paper.First().Printed.Paper.Tables.Sum(table => table.Count);
        int[] counts =
        [
            .. Enum.GetValues<Finding>()
                .Except([Finding.CannotBeChecked])
                .Select(finding => paper.Sum(table => table.Count(finding))),
        ];
        return [$"Paper {paper.Key}", printed, .. counts.Cast<object>(), printed - counts.Sum()];
    }
}
