namespace Compound.Notebooks;

/// <summary>Lets a merged cell stand for every row of data that it covers, in the first of its columns.</summary>
internal sealed class MergedCells(CellGrid grid, IEnumerable<MergedRange> merges, int firstRow)
{
    private readonly ILookup<int, MergedRange> tall = merges
        .Where(range => range.IsTall)
        .ToLookup(range => range.FirstColumn);

    /// <summary>The row that holds each row's value in a column; <paramref name="rows"/> itself if each holds its own.</summary>
    public int[] Sources(int[] rows, int column)
    {
        var sources = rows;
        foreach (var range in tall[column])
        {
            var top = grid.RowAt(range.FirstLine);
            if (top < firstRow || grid[top, column].IsEmpty)
                continue;
            var below = Array.BinarySearch(rows, top + 1);
            for (var i = below < 0 ? ~below : below; i < rows.Length && grid.Line(rows[i]) <= range.LastLine; i++)
            {
                if (sources == rows)
                    sources = [.. rows];
                sources[i] = top;
            }
        }

        return sources;
    }
}
