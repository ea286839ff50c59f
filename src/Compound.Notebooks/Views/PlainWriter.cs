namespace Compound.Notebooks;

/// <summary>Writes blocks as plain text, for terminals and for front ends that show no HTML.</summary>
internal static class PlainWriter
{
    public static string Write(IEnumerable<Block> blocks) =>
        string.Join("\n\n", blocks.Select(Write).OfType<string>()) is { Length: > 0 } text ? text : "[chart]";

    private static string? Write(Block block) =>
        block switch
        {
            Heading(var text, var code) => Safe(text) + (code is null ? "" : "\n" + code),
            Paragraph(var text, var style) => (style == "warning" ? "Warning: " : "") + Safe(text),
            Judgement judgement => $"Verdict: {judgement.Grade}. {judgement.Gloss}"
                + string.Concat(judgement.Verdict.Reasons.Select(reason => $"\n- {Safe(reason)}")),
            Facts facts => Columns([.. facts.Items.Select(item => (object?[])[item.Label, item.Value])], [false, true]),
            Grid { Table: var table } => (table.Title is null ? "" : Safe(table.Title) + "\n")
                + Columns(
                    [table.Columns, .. table.Rows.Take(1000).Select(row => WithPlainYears(table, row))],
                    [.. table.Columns.Select((_, i) => table.Rows.Any(row => Shown.IsNumber(row[i])))]
                ),
            Sliders sliders =>
                $"What if, with sliders on {Prose.List(sliders.Panel.Sliders.Select(slider => Safe(slider.Label)))}\n"
                    + Write(sliders.Figures),
            _ => null,
        };

    private static object?[] WithPlainYears(ResultTable table, IReadOnlyList<object?> row) =>
        [.. row.Select((cell, i) => cell is Shown ? cell : Shown.InColumn(table.Columns[i], cell))];

    // A terminal would obey control characters in a column's name.
    private static string Safe(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private static string Columns(IReadOnlyList<object?>[] rows, bool[] toRight)
    {
        var cells = rows.Select(row =>
                row.Select(cell =>
                        Safe(Shown.Of(cell))
                        + (cell is Shown { Below: { } below } shown ? $" [{below}{shown.Mark}]" : "")
                    )
                    .ToArray()
            )
            .ToArray();
        int[] widths = [.. toRight.Select((_, i) => cells.Select(row => row[i].Length).DefaultIfEmpty().Max())];
        return string.Join(
            '\n',
            cells.Select(row =>
                string.Join(
                        "  ",
                        row.Select((cell, i) => toRight[i] ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]))
                    )
                    .TrimEnd()
            )
        );
    }
}
