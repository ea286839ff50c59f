namespace Compound.Notebooks;

/// <summary>The headings of pandas that do not look like headings.</summary>
internal static class PandasHeadings
{
    /// <summary>The header over an index and one column with no name, which also reads as a number.</summary>
    public static ReadOnlySpan<byte> OfUnnamedSeries => ",0"u8;

    /// <summary>
    /// Whether a row ends with 0, 1, … and has no other number, as when pandas heads columns that have no names.
    /// </summary>
    public static bool AreDefault(CellGrid grid, int row)
    {
        var (first, end) = (FirstValue(grid, row), grid.Extent(row));
        return first < end
            && Enumerable.Range(0, end - first).All(i => NumberText.Parse(grid[row, first + i]).Point == i);
    }

    /// <summary>Whether the first row of a table with no header may be such headings, and has its column's only 0.</summary>
    public static bool MayBeFirstRow(CellGrid grid, int[] rows)
    {
        var column = FirstValue(grid, rows[0]);
        return AreDefault(grid, rows[0]) && !rows.Skip(1).Any(row => NumberText.Parse(grid[row, column]).Point == 0);
    }

    /// <summary>In a text file pandas repeats an upper heading over its columns, where in a sheet it merges them.</summary>
    public static List<MergedRange> Spans(CellGrid grid)
    {
        var spans = new List<MergedRange>();
        if (grid.Rows == 0 || !grid[0, 0].IsEmpty)
            return spans;
        for (int first = 0, last = 0; first < grid.Width(0); first = ++last)
        {
            while (!grid[0, first].IsEmpty && grid[0, last + 1].SequenceEqual(grid[0, first]))
                last++;
            if (last > first && !CellText.IsValue(grid[0, first]))
                spans.Add(new MergedRange(grid.Line(0), grid.Line(0), first, last));
        }

        return spans;
    }

    private static int FirstValue(CellGrid grid, int row) =>
        Enumerable.Range(0, grid.Extent(row)).TakeWhile(column => !CellText.IsValue(grid[row, column])).Count();
}
