using System.Runtime.CompilerServices;

namespace Compound.Notebooks;

/// <summary>Picks the rows of data below a header, leaving out notes, repeated headers and totals, and saying so.</summary>
internal sealed class TableBody(CellGrid grid, int header, int width, SheetLayout layout, List<string> warnings)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Rows(int first)
    {
        var (notes, formulas) = (new List<int>(), new List<int>());
        var end = grid.Rows;
        while (end > first + 1 && IsFootnote(end - 1))
            notes.Add(--end);

        var rows = new int[Math.Max(end - first, 0)];
        var count = 0;
        for (var row = first; row < end; row++)
        {
            var lead = grid[row, 0];
            var mayBeProse = lead.IsEmpty || (lead[0] is < (byte)'0' or > (byte)'9' && lead[0] < CellGrid.DateTag);
            if (mayBeProse && RepeatsHeader(row))
                continue;
            if (mayBeProse && IsNote(row))
                notes.Add(row);
            else if (layout.SummaryLines.Count > 0 && layout.SummaryLines.Contains(grid.Line(row)))
                formulas.Add(row);
            else
                rows[count++] = row;
        }

        var totals = new TotalRows(grid, width);
        count = totals.Remove(rows.AsSpan(0, count));
        rows = count == rows.Length ? rows : rows[..count];
        List<int> leftOut = [.. formulas, .. totals.Found];
        rows = WithoutPlainSubtotals(rows, leftOut);
        Report(leftOut, lines => $"Left out {lines}, taken for totals rather than data.");
        Report(totals.Doubtful, lines => $"Kept {lines} as data, despite signs of a total. Delete any total.");
        Report(notes, lines => $"Left out {lines}, taken for a note rather than data.");
        return rows;
    }

    private int[] WithoutPlainSubtotals(int[] rows, List<int> totals)
    {
        var grandTotal = totals.Where(row => rows.Length > 0 && row > rows[^1]).DefaultIfEmpty(-1).Min();
        if (
            grandTotal < 0
            || totals.Min() < grandTotal
            || PlainSubtotals.Among(grid, rows, grandTotal) is not { } plain
        )
            return rows;
        if (plain.Find() is { } subtotals)
        {
            totals.AddRange(subtotals);
            return Array.FindAll(rows, row => !subtotals.Contains(row));
        }

        warnings.Add(
            Prose.Of(
                $"The rows add up to {plain.Times} times the total in row {grid.Line(grandTotal)}. Delete any subtotals."
            )
        );
        return rows;
    }

    private void Report(List<int> rows, Func<string, string> sentence)
    {
        if (rows.Count == 0)
            return;
        rows.Sort();
        var lines = CellText.List(rows.ConvertAll(row => Prose.Of($"{grid.Line(row)}")));
        warnings.Add(sentence($"{(rows.Count == 1 ? "row" : "rows")} {lines}"));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RepeatsHeader(int row)
    {
        for (var column = 0; header >= 0 && column < width; column++)
        {
            if (!grid[row, column].SequenceEqual(grid[header, column]))
                return false;
        }

        return header >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsNote(int row) =>
        grid[row, 0] is [(byte)'#', (byte)' ', ..] or [(byte)'`', (byte)'`', (byte)'`', ..]
            ? grid.Filled(row) < width || !HasValue(row)
            : width > 1 && grid.Width(row) == 1 && CellText.Kind(grid[row, 0]) == CellKind.Text;

    private bool IsFootnote(int row)
    {
        if (HasValue(row) || CellText.IsMissing(grid[row, 0]))
            return false;
        if (IsNote(row) || grid.Line(row) > grid.Line(row - 1) + 1)
            return true;
        return width > 1 ? grid.Filled(row) == 1 && grid[row, 0].Contains((byte)' ') : grid[row, 0].Contains((byte)':');
    }

    private bool HasValue(int row)
    {
        for (var column = 0; column < grid.Width(row); column++)
        {
            if (CellText.IsValue(grid[row, column]))
                return true;
        }

        return false;
    }
}
