namespace Compound.Notebooks;

/// <summary>Judges a table's first or last row, whatever its words, by whether it holds the sum of all the others.</summary>
internal static class EdgeTotals
{
    /// <summary>Among fewer amounts, one may equal the sum of the rest by chance.</summary>
    private const int LeastTerms = 10;

    /// <summary>How far off a total may be that was not brought up to date.</summary>
    private const double StaleShare = 0.1;

    public enum Likeness
    {
        None,
        NearTheSum,
        TheSum,
    }

    public static Likeness Of(CellGrid grid, int row, ReadOnlySpan<int> others)
    {
        var likeness = Likeness.None;
        for (var column = 0; column < grid.Width(row); column++)
        {
            var number = NumberText.Parse(grid[row, column]);
            foreach (var mark in number.IsNumber && RowSums.IsTelling(number) ? ".," : "")
            {
                var total = number.With(mark);
                var (sum, terms) = SumUpTo(2 * total, grid, column, mark, others);
                if (terms >= LeastTerms && RowSums.AddsUp(sum, total, rounding: terms / 2.0))
                    return Likeness.TheSum;
                if (terms >= LeastTerms && Math.Abs(sum - total) <= StaleShare * total)
                    likeness = Likeness.NearTheSum;
            }
        }

        return likeness;
    }

    // Stopping early spares a pass over a long table whose edges are ordinary claims.
    private static (double Sum, int Terms) SumUpTo(
        double most,
        CellGrid grid,
        int column,
        char mark,
        ReadOnlySpan<int> rows
    )
    {
        var (sum, terms) = (0.0, 0);
        for (var i = 0; i < rows.Length && sum <= most; i++)
        {
            var term = RowSums.FiniteOrZero(NumberText.Parse(grid[rows[i], column]).With(mark));
            sum += term;
            terms += term == 0 ? 0 : 1;
        }

        return (sum, terms);
    }
}
