namespace Compound.Notebooks;

/// <summary>
/// Finds subtotals that look just like claims, as in a pivot table's compact layout. The sign of them is that the rows
/// add up to the grand total several times over: once for the claims, and once for each level of groups.
/// </summary>
internal sealed class PlainSubtotals
{
    private const int MostTimes = 5;

    private readonly int[] rows;
    private readonly double[] amounts;

    private PlainSubtotals(int[] rows, double[] amounts, int times) =>
        (this.rows, this.amounts, Times) = (rows, amounts, times);

    /// <summary>How many times over the rows add up to the grand total.</summary>
    public int Times { get; }

    /// <summary>Null unless the rows add up to a multiple of the grand total.</summary>
    public static PlainSubtotals? Among(CellGrid grid, int[] rows, int grandTotal)
    {
        for (var column = 0; column < grid.Width(grandTotal); column++)
        {
            var total = NumberText.Parse(grid[grandTotal, column]);
            foreach (var mark in total.IsNumber && RowSums.IsTelling(total) ? ".," : "")
            {
                var amounts = Array.ConvertAll(rows, row => NumberText.Parse(grid[row, column]).With(mark));
                amounts = Array.ConvertAll(amounts, RowSums.FiniteOrZero);
                var (sum, once) = (amounts.Sum(), total.With(mark));
                var times = Math.Round(sum / once);
                if (times is >= 2 and <= MostTimes && RowSums.AddsUp(sum / times, once, rounding: 0))
                    return new PlainSubtotals(rows, amounts, (int)times);
            }
        }

        return null;
    }

    /// <summary>The subtotals, whether they open their groups or close them; null if they cannot be told.</summary>
    public HashSet<int>? Find()
    {
        var downwards = Enumerable.Range(0, rows.Length);
        return (Heads([.. downwards]) ?? Heads([.. downwards.Reverse()]))?.Select(place => rows[place]).ToHashSet();
    }

    private List<int>? Heads(int[] order)
    {
        var heads = new List<int>();
        for (var levelsBelow = Times - 1; levelsBelow > 0; levelsBelow--)
        {
            for (var next = 0; next < order.Length; )
            {
                var head = order[next++];
                if (amounts[head] == 0)
                    continue;
                for (var sum = 0.0; !RowSums.AddsUp(sum / levelsBelow, amounts[head], rounding: 0); next++)
                {
                    if (next == order.Length)
                        return null;
                    sum += amounts[order[next]];
                }

                heads.Add(head);
            }

            order = [.. order.Except(heads)];
        }

        return heads;
    }
}
