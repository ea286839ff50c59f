namespace Compound.Notebooks;

/// <summary>
/// Finds the rows that close a table with its sum, mean, count and the like. They often have no labels, so they are
/// known by their numbers: each is a statistic of its column, and one could not be so by chance.
/// </summary>
internal sealed class ClosingStatistics(CellGrid grid, int width, TotalLabels labels, RowSums sums)
{
    private const int Longest = 10;
    private const int LeastClaims = 5;

    // For each column and decimal mark, the summaries of the rows before a foot of each length.
    private readonly Dictionary<(int Column, char Mark), Summary[]> summaries = [];

    private enum Match
    {
        None,

        /// <summary>A count or an extreme, which a claim may well equal.</summary>
        Weak,
        Mean,
        Sum,
    }

    /// <summary>How many of the last rows are such statistics.</summary>
    public int Count(ReadOnlySpan<int> rows)
    {
        var isSuspect = false;
        for (var length = 1; length <= LongestFoot(rows); length++)
        {
            isSuspect |= IsUnlike(rows[^length], rows) || !sums.FallsShort(rows[^length], rows[..^length]);
            if (isSuspect && AreStatistics(rows, length))
                return length;
        }

        return 0;
    }

    private static int LongestFoot(ReadOnlySpan<int> rows) => Math.Min(Longest, rows.Length - LeastClaims);

    private bool AreStatistics(ReadOnlySpan<int> rows, int length)
    {
        var isSure = false;
        foreach (var row in rows[^length..])
        {
            var match = MatchOf(row, rows, length);
            if (match == Match.None && !NamesStatistic(row))
                return false;
            var isTelling = match == Match.Sum || (match == Match.Mean && IsUnlike(row, rows));
            isSure |= isTelling && !HasOtherText(row);
        }

        return isSure;
    }

    /// <summary>The best match among a row's numbers, or none if any of them has none.</summary>
    private Match MatchOf(int row, ReadOnlySpan<int> rows, int length)
    {
        var best = Match.None;
        for (var column = 0; column < width; column++)
        {
            if (!CellText.IsValue(grid[row, column]))
                continue;
            var number = NumberText.Parse(grid[row, column]);
            var match = Match.None;
            foreach (var mark in number.IsNumber ? ".," : "")
                match = Better(match, Summaries(column, mark, rows)[length].MatchOf(number.With(mark)));
            if (match == Match.None)
                return Match.None;
            best = Better(best, match);
        }

        return best;
    }

    private static Match Better(Match one, Match other) => one > other ? one : other;

    private Summary[] Summaries(int column, char mark, ReadOnlySpan<int> rows)
    {
        if (summaries.TryGetValue((column, mark), out var byLength))
            return byLength;
        byLength = new Summary[LongestFoot(rows) + 1];
        var summary = new Summary();
        for (var left = rows.Length; left > 0; left--)
        {
            if (left < byLength.Length)
                byLength[left] = summary;
            summary.Add(NumberText.Parse(grid[rows[^left], column]).With(mark));
        }

        return summaries[(column, mark)] = byLength;
    }

    private bool IsUnlike(int row, ReadOnlySpan<int> rows) =>
        grid.Filled(row) < grid.Filled(rows[0]) || NamesStatistic(row);

    // pandas labels a quantile as "25%".
    private bool NamesStatistic(int row) => labels.Of(row).Wording == Wording.Statistic || grid[row, 0].EndsWith("%"u8);

    private bool HasOtherText(int row)
    {
        var texts = Enumerable.Range(0, width).Count(column => CellText.Kind(grid[row, column]) == CellKind.Text);
        return texts > (labels.Of(row).Wording >= Wording.Total ? 1 : 0);
    }

    private struct Summary()
    {
        private const double HalfACent = 0.005;

        private int rows;
        private int count;
        private int nonZero;
        private double sum;
        private double squares;
        private double least = double.PositiveInfinity;
        private double greatest = double.NegativeInfinity;

        public void Add(double x)
        {
            rows++;
            if (!double.IsFinite(x))
                return;
            count++;
            nonZero += x == 0 ? 0 : 1;
            sum += x;
            squares += x * x;
            least = Math.Min(least, x);
            greatest = Math.Max(greatest, x);
        }

        public readonly Match MatchOf(double x)
        {
            var mean = sum / count;
            var deviation = Math.Sqrt((squares - sum * mean) / (count - 1));
            if (nonZero >= LeastClaims && RowSums.IsTelling(new(x, x)) && RowSums.AddsUp(sum, x, rounding: 0))
                return Match.Sum;
            if (Math.Abs(x - mean) <= HalfACent && !double.IsInteger(x) && least < greatest)
                return Match.Mean;
            double[] others = [rows, count, sum, mean, Math.Round(mean), deviation, least, greatest];
            return Array.Exists(others, other => Math.Abs(x - other) <= HalfACent) ? Match.Weak : Match.None;
        }
    }
}
