namespace Compound.Notebooks;

/// <summary>Compares a row's numbers with the sums of the rows before it, under either decimal mark.</summary>
internal sealed class RowSums(CellGrid grid, int width, TotalLabels labels)
{
    /// <summary>Smaller whole numbers add up by chance, as counts and the claim numbers 1, 2, 3 do.</summary>
    private const double LeastTelling = 100;

    private const double GreatestSmallCount = 20;

    // Recoveries can bring a sum down again, so a search goes on for this many rows, and to this multiple of the total.
    private const int LeastSearched = 50;
    private const double Overshoot = 10;

    private const int SampledRows = 1000;

    /// <summary>How many of the last rows before it a row is the total of: a whole group, or else none.</summary>
    public int RowsTotalled(int row, ReadOnlySpan<int> before)
    {
        var largest = LargestChanged(row, before[^1]);
        for (var column = 0; column < width; column++)
        {
            var total = NumberText.Parse(grid[row, column]);
            if (!total.IsNumber || (!IsTelling(total) && Size(total) < largest))
                continue;
            if (GroupAddingUpTo(total, row, column, before) is > 0 and var length)
                return length;
        }

        return largest == 0 && HasNumber(row) && OpensGroup(row, before, before.Length - 1) ? 1 : 0;
    }

    /// <summary>Whether every filled cell of a row is the sum of its whole column.</summary>
    public bool IsSumThroughout(int row, ReadOnlySpan<int> before)
    {
        for (var column = 0; column < width; column++)
        {
            var cell = grid[row, column];
            if (!cell.IsEmpty && !AddsUp(Sum(column, before), NumberText.Parse(cell), rounding: 0))
                return false;
        }

        return true;
    }

    /// <summary>Such counts equal the sum of a few others so often that even several matches say nothing.</summary>
    public bool HasOnlySmallCounts(int row) =>
        Numbers(row).All(number => !IsTelling(number) && Size(number) <= GreatestSmallCount);

    /// <summary>Whether each number of a row is under half the sum of the first rows alone.</summary>
    public bool FallsShort(int row, ReadOnlySpan<int> before)
    {
        for (var column = 0; column < width; column++)
        {
            if (NumberText.Parse(grid[row, column]) is not { IsNumber: true } total)
                continue;
            var sum = Sum(column, before[..Math.Min(before.Length, SampledRows)]);
            if (2 * Math.Abs(total.Point) >= Math.Abs(sum.Point) || 2 * Math.Abs(total.Comma) >= Math.Abs(sum.Comma))
                return false;
        }

        return true;
    }

    private int GroupAddingUpTo(NumberReading total, int row, int column, ReadOnlySpan<int> before)
    {
        var sum = new NumberReading(0, 0);
        var (gross, terms) = (0.0, 0);
        for (var length = 1; length <= before.Length; length++)
        {
            var number = NumberText.Parse(grid[before[^length], column]);
            sum = Plus(sum, number);
            if (number.IsNumber)
            {
                gross += double.MinNumber(Math.Abs(number.Point), Math.Abs(number.Comma));
                terms++;
            }

            // A number that only repeats the one before, such as a year, is no sum.
            var isSum = terms > 1 && AddsUp(sum, total, rounding: terms / 2.0);
            if (isSum && OpensGroup(row, before, before.Length - length))
                return length;
            if (length >= LeastSearched && gross > Overshoot * Size(total))
                break;
        }

        return 0;
    }

    /// <summary>Whether the last rows are a group: they open the table, follow a break, or share a key.</summary>
    private bool OpensGroup(int row, ReadOnlySpan<int> before, int start)
    {
        if (start == 0 || Math.Abs(grid.Line(before[start]) - grid.Line(before[start - 1])) > 1)
            return true;
        if (labels.Of(before[start - 1]).Wording > Wording.KindOfClaim)
            return true;
        for (var column = 0; column < width; column++)
        {
            var key = grid[before[start], column];
            var own = grid[row, column];
            var isNew = !key.IsEmpty && !key.SequenceEqual(grid[before[start - 1], column]);
            if (isNew && (own.IsEmpty || Names(own, key)) && IsShared(key, column, before[start..]))
                return true;
        }

        return false;
    }

    private static bool Names(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> key) =>
        CellText.Show(cell).Contains(CellText.Show(key), StringComparison.OrdinalIgnoreCase);

    // A key may be written only once, as in a merged cell.
    private bool IsShared(ReadOnlySpan<byte> key, int column, ReadOnlySpan<int> rows)
    {
        foreach (var row in rows)
        {
            if (!grid[row, column].IsEmpty && !grid[row, column].SequenceEqual(key))
                return false;
        }

        return true;
    }

    /// <summary>The size of the largest number in a row that is not the same in its neighbour.</summary>
    private double LargestChanged(int row, int neighbour)
    {
        var largest = 0.0;
        for (var column = 0; column < width; column++)
        {
            var number = NumberText.Parse(grid[row, column]);
            if (number.IsNumber && !AddsUp(NumberText.Parse(grid[neighbour, column]), number, rounding: 0))
                largest = Math.Max(largest, Size(number));
        }

        return largest;
    }

    private bool HasNumber(int row) => Numbers(row).Any(number => Size(number) > 0);

    private IEnumerable<NumberReading> Numbers(int row) =>
        Enumerable.Range(0, width).Select(column => NumberText.Parse(grid[row, column])).Where(cell => cell.IsNumber);

    private NumberReading Sum(int column, ReadOnlySpan<int> rows)
    {
        var sum = new NumberReading(0, 0);
        foreach (var row in rows)
            sum = Plus(sum, NumberText.Parse(grid[row, column]));
        return sum;
    }

    private static NumberReading Plus(NumberReading sum, NumberReading term) =>
        new(sum.Point + FiniteOrZero(term.Point), sum.Comma + FiniteOrZero(term.Comma));

    public static double FiniteOrZero(double value) => double.IsFinite(value) ? value : 0;

    private static double Size(NumberReading number) =>
        double.MaxNumber(Math.Abs(number.Point), Math.Abs(number.Comma));

    public static bool IsTelling(NumberReading number) =>
        !double.IsInteger(number.Point) || number.Point != number.Comma || Size(number) >= LeastTelling;

    private static bool AddsUp(NumberReading sum, NumberReading total, double rounding) =>
        AddsUp(sum.Point, total.Point, rounding) || AddsUp(sum.Comma, total.Comma, rounding);

    // A total of unrounded amounts is off by a few cents if shown to the cent, and by up to `rounding` if shown whole.
    public static bool AddsUp(double sum, double total, double rounding)
    {
        var size = Math.Abs(total);
        var cents = Math.Min(1e-5 * size, 0.1) + 1e-11 * size;
        var units = double.IsInteger(total) ? Math.Min(1e-3 * size, rounding) : 0;
        return total != 0 && double.IsFinite(total) && Math.Abs(total - sum) <= Math.Max(cents, units);
    }
}
