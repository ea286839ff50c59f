using System.Text.RegularExpressions;

namespace Compound.Cli.Reports;

/// <summary>A cell with the HTML of its output.</summary>
internal sealed record RunCell(Cell Cell, string Output);

/// <summary>One cell, or a whole solution, which is folded under its title.</summary>
internal sealed record Passage(RunCell[] Cells, string? SolutionTitle = null);

/// <summary>
/// The order in which a report shows a notebook. In a live notebook the solutions stand at the end, so that running it
/// gives nothing away. In a report each is folded, and moves up under the exercise of its number.
/// </summary>
internal static partial class Outline
{
    public static List<Passage> Of(Outcome outcome)
    {
        var cells = outcome.Notebook.Cells.Zip(outcome.Outputs, (cell, output) => new RunCell(cell, output));
        var passages = Gather(cells.Where(run => run.Cell.Source.Trim() != "" && !run.Cell.IsTagged("remove-cell")));
        var lastHeading = passages.FindLast(passage => Heading(passage) is not null);
        foreach (var solution in passages.Where(passage => passage.SolutionTitle is not null).ToArray())
            MoveUnderExercise(passages, solution);
        if (lastHeading is not null && Heading(lastHeading) == "Solutions" && passages[^1] == lastHeading)
            passages.Remove(lastHeading);
        return passages;
    }

    /// <summary>The title of the section that a passage opens, if it opens one.</summary>
    public static string? Heading(Passage passage) =>
        passage is { SolutionTitle: null, Cells: [{ Cell.IsMarkdown: true } first] }
        && SectionHeading().Match(first.Cell.Source) is { Success: true } match
            ? match.Groups["title"].Value.Trim()
            : null;

    private static List<Passage> Gather(IEnumerable<RunCell> cells)
    {
        List<Passage> passages = [];
        foreach (var run in cells)
        {
            var heading = SolutionHeading().Match(run.Cell.IsMarkdown ? run.Cell.Source : "");
            if (!run.Cell.IsSolution)
                passages.Add(new Passage([run]));
            else if (heading.Success)
            {
                var body = run with { Cell = run.Cell with { Source = run.Cell.Source[heading.Length..] } };
                passages.Add(new Passage([body], heading.Groups["title"].Value.Trim()));
            }
            else if (passages is [.., { SolutionTitle: not null } open])
                passages[^1] = open with { Cells = [.. open.Cells, run] };
            else
                passages.Add(new Passage([run], "Solution"));
        }

        return passages;
    }

    private static void MoveUnderExercise(List<Passage> passages, Passage solution)
    {
        var number = Number().Match(solution.SolutionTitle!).Value;
        var exercise = passages.FindIndex(passage => ExerciseNumber(passage) == number);
        if (exercise < 0)
            return;

        // An exercise runs to the next heading, and may have cells of its own.
        passages.Remove(solution);
        var next = passages.FindIndex(exercise + 1, passage =>
            passage.Cells[0].Cell is { IsMarkdown: true, Source: ['#', ..] }
        );
        passages.Insert(next < 0 ? passages.Count : next, solution);
    }

    private static string? ExerciseNumber(Passage passage) =>
        passage.SolutionTitle is null
        && ExerciseHeading().Match(passage.Cells[0].Cell.Source) is { Success: true } match
            ? match.Groups["number"].Value
            : null;

    [GeneratedRegex(@"\A\s*## (?<title>.*)")]
    private static partial Regex SectionHeading();

    [GeneratedRegex(@"\A\s*#+ (?<title>Solution\b.*)")]
    private static partial Regex SolutionHeading();

    [GeneratedRegex(@"\A\s*#+ Exercise (?<number>\d+)")]
    private static partial Regex ExerciseHeading();

    [GeneratedRegex(@"\d+")]
    private static partial Regex Number();
}
