using System.Runtime.CompilerServices;

namespace Compound.Notebooks;

/// <summary>Picks the rows of data below a header, leaving out notes, repeated headers and totals, and saying so.</summary>
internal sealed class TableBody(CellGrid grid, int header, int width, List<string> warnings)
{
    /// <summary>What pandas calls the total of a pivot table.</summary>
    private const string Margin = "ALL";

    private static readonly HashSet<string> TotalWords =
    [
        "TOTAL",
        "TOTALS",
        "SUBTOTAL",
        "SUM",
        "SUMME",
        "GESAMT",
        "GESAMTSUMME",
        "GESAMTERGEBNIS",
        "ZWISCHENSUMME",
        "INSGESAMT",
        "TOTAAL",
        "TOTALE",
        "TOTALT",
        "TOTAUX",
        "SUMMA",
        "SUMA",
        "SOMME",
        "IALT",
        "RAZEM",
        "CELKEM",
        "TOPLAM",
        "YHTEENSÄ",
        "ИТОГО",
        "ВСЕГО",
        "合计",
        "合計",
        "총계",
        "합계",
        "GRANDTOTAL",
    ];

    private static readonly HashSet<string> Statistics = ["AVERAGE", "MEAN", "MEDIAN", "COUNT", "MINIMUM", "MAXIMUM"];

    private readonly List<int> notes = [],
        totals = [];

    // The sums of each column under either decimal mark, of all rows so far and of those since the last subtotal.
    private readonly double[] overall = new double[2 * width],
        section = new double[2 * width];
    private int summed;

    private enum Label
    {
        None,
        Other,
        MentionsTotal,
        Total,
        Statistic,
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Rows(int first)
    {
        var end = grid.Rows;
        while (end > first + 1 && IsFootnote(end - 1))
            notes.Add(--end);
        var foot = end;
        while (foot > Math.Max(first, end - 8) && LabelOf(foot - 1, out _) >= Label.MentionsTotal)
            foot--;
        foot = Math.Min(foot, end - 1);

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
            else if (
                (row >= foot || (mayBeProse && MentionsTotal(row))) && IsTotal(row, row >= foot, rows.AsSpan(0, count))
            )
                totals.Add(row);
            else
                rows[count++] = row;
        }

        Report(totals, "totals");
        Report(notes, "a note");
        return count == rows.Length ? rows : rows[..count];
    }

    private void Report(List<int> rows, string what)
    {
        if (rows.Count == 0)
            return;
        rows.Sort();
        var lines = CellText.List(rows.ConvertAll(row => Prose.Of($"{grid.Line(row)}")));
        warnings.Add($"Left out {(rows.Count == 1 ? "row" : "rows")} {lines}, taken for {what} rather than data.");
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MentionsTotal(int row)
    {
        var column = 0;
        while (grid[row, column].IsEmpty)
            column++;
        var cell = grid[row, column];
        return cell.ContainsAny((byte)'l', (byte)'L', (byte)'u')
            && (cell.IndexOf("otal"u8) >= 0 || cell.IndexOf("OTAL"u8) >= 0 || cell.IndexOf("umme"u8) >= 0);
    }

    /// <summary>What the first text of a row says, and its column.</summary>
    private Label LabelOf(int row, out int column)
    {
        for (column = 0; column < width && CellText.Kind(grid[row, column]) != CellKind.Text; )
            column++;
        if (column == width)
            return Label.None;
        var label = CellText.Fold(CellText.Brief(CellText.Show(grid[row, column])));
        var words = label.Split([' ', ':', '(', ')', '-', '*', '.'], StringSplitOptions.RemoveEmptyEntries);
        return TotalWords.Contains(string.Concat(words)) ? Label.Total
            : Statistics.Contains(string.Concat(words)) ? Label.Statistic
            : words is [Margin] || Array.Exists(words, TotalWords.Contains) ? Label.MentionsTotal
            : Label.Other;
    }

    /// <summary>
    /// A label alone is not enough, since "Total" and "Total loss" are also kinds of claim: the row must add up,
    /// or stand at the foot, unlike the rows above and under a label that none of them has.
    /// </summary>
    private bool IsTotal(int row, bool isAtFoot, ReadOnlySpan<int> above)
    {
        if (above.IsEmpty)
            return false;
        var label = LabelOf(row, out var column);
        if (label < Label.MentionsTotal)
            return label == Label.None && isAtFoot && IsUnlabelledTotal(row, above);

        var isUnlike = grid.Filled(row) < grid.Filled(above[^1]) || CellText.IsValue(grid[above[^1], column]);
        if (isAtFoot && (isUnlike || label == Label.Statistic) && !Occurs(row, column, above))
            return true;
        var isWithinGroup = label == Label.Total && grid[row, 0].IsEmpty;
        if ((isUnlike || isWithinGroup || above.Length > 2 || isAtFoot) && Matches(row, above) > 0)
        {
            Array.Clear(section);
            return true;
        }

        // A total that was not brought up to date is still far larger than a claim.
        return isAtFoot && label == Label.Total && !FallsShort(row, above) && !Occurs(row, column, above);
    }

    private bool IsUnlabelledTotal(int row, ReadOnlySpan<int> above)
    {
        if (above.Length < 2 || FallsShort(row, above))
            return false;

        // Small counts add up by chance, as in 1, 0, 1, 2.
        var hasGaps = grid.Filled(row) < Math.Min(grid.Filled(above[0]), grid.Filled(above[^1]));
        var isLarge = false;
        for (var column = 0; column < width; column++)
        {
            var number = NumberText.Parse(grid[row, column]);
            isLarge |= number.IsNumber && (number.Point != number.Comma || Math.Abs(number.Point) >= 100);
        }

        return (hasGaps || (isLarge && above.Length >= 5)) && Matches(row, above) == grid.Filled(row);
    }

    /// <summary>Whether each number of a row is under half the sum of the first rows alone, which spares summing a long file.</summary>
    private bool FallsShort(int row, ReadOnlySpan<int> above)
    {
        for (var column = 0; column < width; column++)
        {
            if (NumberText.Parse(grid[row, column]) is not { IsNumber: true } total)
                continue;
            var (point, comma) = (0.0, 0.0);
            foreach (var other in above[..Math.Min(above.Length, 1000)])
            {
                var number = NumberText.Parse(grid[other, column]);
                if (number.IsNumber)
                    (point, comma) = (point + number.Point, comma + number.Comma);
            }

            var isShort = 2 * Math.Abs(total.Point) < Math.Abs(point) || 2 * Math.Abs(total.Comma) < Math.Abs(comma);
            if (
                !isShort
                || 2 * Math.Abs(total.Point) >= Math.Abs(point)
                || 2 * Math.Abs(total.Comma) >= Math.Abs(comma)
            )
                return false;
        }

        return true;
    }

    private bool Occurs(int row, int column, ReadOnlySpan<int> above)
    {
        foreach (var other in above)
        {
            if (grid[other, column].SequenceEqual(grid[row, column]))
                return true;
        }

        return false;
    }

    /// <summary>How many of a row's cells equal the sum of the cells above.</summary>
    private int Matches(int row, ReadOnlySpan<int> above)
    {
        for (; summed < above.Length; summed++)
        {
            for (var column = 0; column < width; column++)
            {
                var isText =
                    summed > 1000
                    && overall[2 * column] == 0
                    && overall[2 * column + 1] == 0
                    && grid[row, column].IsEmpty;
                if (isText)
                    continue;
                var number = NumberText.Parse(grid[above[summed], column]);
                Accumulate(2 * column, number.Point);
                Accumulate(2 * column + 1, number.Comma);
            }
        }

        var matches = 0;
        for (var column = 0; column < width; column++)
        {
            var number = NumberText.Parse(grid[row, column]);
            if (AddsUp(2 * column, number.Point) || AddsUp(2 * column + 1, number.Comma))
                matches++;
        }

        return matches;
    }

    private void Accumulate(int slot, double value)
    {
        if (double.IsFinite(value))
            (overall[slot], section[slot]) = (overall[slot] + value, section[slot] + value);
    }

    private bool AddsUp(int slot, double total)
    {
        // A total of unrounded amounts, shown to the cent, is off by a few cents.
        var slack = Math.Min(1e-5 * Math.Abs(total), 0.1) + 1e-11 * Math.Abs(total);
        return total != 0
            && double.IsFinite(total)
            && Math.Min(Math.Abs(total - overall[slot]), Math.Abs(total - section[slot])) <= slack;
    }
}
