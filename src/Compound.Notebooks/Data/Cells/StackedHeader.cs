namespace Compound.Notebooks;

/// <summary>A header that merged cells spread over several rows, such as "2020" above "Paid" and "Reserve".</summary>
internal sealed class StackedHeader
{
    private const int MostRowsAbove = 3;
    private const int RowsLookedAt = 20;

    private readonly CellGrid grid;
    private readonly ILookup<int, MergedRange> mergesByLine;

    private StackedHeader(CellGrid grid, IReadOnlyList<MergedRange> merges, int header)
    {
        this.grid = grid;
        mergesByLine = merges.ToLookup(range => range.FirstLine);
        Top = Bottom = header;
        for (var row = header; row > Math.Max(header - MostRowsAbove, 0) && Adjoins(row); row--)
            Top = GroupsHeadings(row - 1) ? row - 1 : Top;
        while (GroupsHeadings(Top) && Bottom + 1 < grid.Rows && Continues(Bottom + 1))
            Bottom++;
    }

    public int Top { get; }

    public int Bottom { get; }

    /// <summary>The header that a row is part of, or null if it has no merged cell.</summary>
    public static StackedHeader? Around(CellGrid grid, IReadOnlyList<MergedRange> merges, int row)
    {
        if (row < 0 || merges.Count == 0)
            return null;
        var header = new StackedHeader(grid, merges, row);
        return header.GroupsHeadings(header.Top) ? header : null;
    }

    /// <summary>Whether a column has a heading of its own, rather than a share of its neighbour's.</summary>
    public bool Names(int column) => Rows().Any(row => !grid[row, column].IsEmpty);

    /// <summary>Each column's lowest heading or, if two of those are alike, all its headings from the top.</summary>
    public List<string> Headings(List<int> columns)
    {
        var stacks = columns.ConvertAll(Stack);
        var lowest = stacks.ConvertAll(stack => stack.LastOrDefault(""));
        var named = lowest.FindAll(heading => heading.Length > 0);
        return named.Distinct().Count() == named.Count ? lowest : stacks.ConvertAll(stack => string.Join(' ', stack));
    }

    private IEnumerable<int> Rows() => Enumerable.Range(Top, Bottom - Top + 1);

    private IEnumerable<int> Below(int row) => Enumerable.Range(row + 1, Math.Min(RowsLookedAt, grid.Rows - row - 1));

    private IEnumerable<MergedRange> Merges(int row) =>
        mergesByLine[grid.Line(row)].Where(range => !grid[row, range.FirstColumn].IsEmpty);

    private bool Adjoins(int row) => grid.Line(row) == grid.Line(row - 1) + 1;

    private IEnumerable<int> Filled(int row) =>
        Enumerable.Range(0, grid.Width(row)).Where(column => !grid[row, column].IsEmpty);

    private bool IsText(int row) => Filled(row).All(column => CellText.Kind(grid[row, column]) == CellKind.Text);

    /// <summary>Whether a row has a merged heading. A merged cell with nothing beside it or to its left below is a title.</summary>
    private bool GroupsHeadings(int row)
    {
        return Merges(row)
            .Any(range =>
                grid.Filled(row) > 1
                || (range.IsWide && Below(row).Any(other => Filled(other).First() < range.FirstColumn))
            );
    }

    /// <summary>Whether a row holds more headings: beside a tall one, below a wide one, or for the index.</summary>
    private bool Continues(int row)
    {
        var isBesideTall = Rows().SelectMany(Merges).Any(range => range.LastLine >= grid.Line(row));
        if (NamesIndex(row) || (isBesideTall && IsText(row)))
            return true;
        return Adjoins(row)
            && Merges(row - 1).Any(range => Divides(row, range))
            && (isBesideTall || IsText(row) || NamesIndex(row + 1));
    }

    /// <summary>Whether a row has several cells below a wide heading, and numbers or dates come below those.</summary>
    private bool Divides(int row, MergedRange heading)
    {
        var columns = Filled(row)
            .Where(column => column >= heading.FirstColumn && column <= heading.LastColumn)
            .ToList();
        return columns.Count > 1
            && Below(row).Any(other => columns.Exists(column => CellText.IsValue(grid[other, column])));
    }

    /// <summary>pandas leaves the corner above its index empty, and gives the index's names a row of their own.</summary>
    private bool NamesIndex(int row) => row < grid.Rows && Adjoins(row) && IsText(row) && Filled(row).All(IsIndex);

    private bool IsIndex(int column) => column < Filled(Top).First();

    /// <summary>A column's headings from the top, without the units in brackets below them.</summary>
    private List<string> Stack(int column)
    {
        var stack = new List<string>();
        foreach (var row in Rows())
        {
            var source = Merges(row)
                .Where(range => range.FirstColumn <= column && column <= range.LastColumn)
                .Select(range => range.FirstColumn)
                .FirstOrDefault(column);
            if (!grid[row, source].IsEmpty && (stack.Count == 0 || !CellText.IsBracketed(grid[row, source])))
                stack.Add(CellText.Show(grid[row, source]));
        }

        return IsIndex(column) ? [.. stack.TakeLast(1)] : stack;
    }
}
