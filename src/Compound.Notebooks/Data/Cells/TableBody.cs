namespace Compound.Notebooks;

/// <summary>Picks the rows of data below a header, leaving out notes, repeated headers and totals, and saying so.</summary>
internal sealed class TableBody(CellGrid grid, int header, int width, List<string> warnings)
{
    private static readonly HashSet<string> TotalWords =
    [
        "TOTAL", "TOTALS", "SUBTOTAL", "SUM", "SUMME", "GESAMT", "GESAMTSUMME", "GESAMTERGEBNIS", "ZWISCHENSUMME", "INSGESAMT", "TOTAAL",
        "TOTALE", "TOTALT", "TOTAUX", "SUMMA", "SUMA", "SOMME", "IALT", "RAZEM", "CELKEM", "TOPLAM", "YHTEENSÄ", "ИТОГО", "ВСЕГО", "合计",
        "合計", "총계", "합계",
    ];

    private static readonly HashSet<string> OtherSummaries =
        ["GRANDTOTAL", "TOTALGÉNÉRAL", "AVERAGE", "MEAN", "MEDIAN", "COUNT", "MIN", "MAX", "MINIMUM", "MAXIMUM"];

    private readonly List<int> notes = [], totals = [];

    // The sums of each column under either decimal mark, of all rows so far and of those since the last subtotal.
    private readonly double[] overall = new double[2 * width], section = new double[2 * width];
    private int summed;

    public int[] Rows(int first)
    {
        var end = grid.Rows;
        while (end > first + 1 && IsFootnote(end - 1)) notes.Add(--end);

        var rows = new int[Math.Max(end - first, 0)];
        var count = 0;
        for (var row = first; row < end; row++)
        {
            var lead = grid[row, 0];
            var mayBeProse = lead.IsEmpty || (lead[0] is < (byte)'0' or > (byte)'9' && lead[0] < CellGrid.DateTag);
            if (mayBeProse && RepeatsHeader(row)) continue;
            if (mayBeProse && IsNote(row)) notes.Add(row);
            else if ((end - row <= 8 || (mayBeProse && MentionsTotal(row))) && IsTotal(row, end - row, rows.AsSpan(0, count))) totals.Add(row);
            else rows[count++] = row;
        }

        Report(totals, "totals");
        Report(notes, "a note");
        return count == rows.Length ? rows : rows[..count];
    }

    private void Report(List<int> rows, string what)
    {
        if (rows.Count == 0) return;
        rows.Sort();
        var lines = CellText.List(rows.ConvertAll(row => Prose.Of($"{grid.Line(row)}")));
        warnings.Add($"Left out {(rows.Count == 1 ? "row" : "rows")} {lines}, taken for {what} rather than data.");
    }

    private bool RepeatsHeader(int row)
    {
        for (var column = 0; header >= 0 && column < width; column++)
        {
            if (!grid[row, column].SequenceEqual(grid[header, column])) return false;
        }

        return header >= 0;
    }

    private bool IsNote(int row) => grid[row, 0] is [(byte)'#', (byte)' ', ..] or [(byte)'`', (byte)'`', (byte)'`', ..]
        ? grid.Filled(row) < width || !HasValue(row)
        : width > 1 && grid.Width(row) == 1 && CellText.Kind(grid[row, 0]) == CellKind.Text;

    private bool IsFootnote(int row)
    {
        if (HasValue(row) || CellText.IsMissing(grid[row, 0])) return false;
        if (IsNote(row) || grid.Line(row) > grid.Line(row - 1) + 1) return true;
        return width > 1 ? grid.Filled(row) == 1 && grid[row, 0].Contains((byte)' ') : grid[row, 0].Contains((byte)':');
    }

    private bool HasValue(int row)
    {
        for (var column = 0; column < grid.Width(row); column++)
        {
            if (CellText.IsValue(grid[row, column])) return true;
        }

        return false;
    }

    private bool MentionsTotal(int row)
    {
        var column = 0;
        while (grid[row, column].IsEmpty) column++;
        var cell = grid[row, column];
        return cell.IndexOf("otal"u8) >= 0 || cell.IndexOf("OTAL"u8) >= 0 || cell.IndexOf("umme"u8) >= 0;
    }

    /// <summary>
    /// A label alone is not enough, since "Total" and "Total loss" are also kinds of claim: the row must add up,
    /// or stand at the foot under a label that no row above has.
    /// </summary>
    private bool IsTotal(int row, int fromEnd, ReadOnlySpan<int> above)
    {
        if (above.IsEmpty) return false;
        var labelled = 0;
        while (labelled < width && CellText.Kind(grid[row, labelled]) != CellKind.Text) labelled++;
        if (labelled == width) return fromEnd == 1 && IsUnlabelledTotal(row, above);

        var label = CellText.Fold(CellText.Brief(CellText.Show(grid[row, labelled])));
        var words = label.Split([' ', ':', '(', ')', '-', '*', '.'], StringSplitOptions.RemoveEmptyEntries);
        var isExact = TotalWords.Contains(string.Concat(words)) || OtherSummaries.Contains(string.Concat(words));
        if (!isExact && !Array.Exists(words, TotalWords.Contains)) return false;

        var hasGaps = grid.Filled(row) < grid.Filled(above[^1]);
        var isOutOfPlace = CellText.IsValue(grid[above[^1], labelled]);
        if (fromEnd <= 8 && (isOutOfPlace || (isExact && (hasGaps || labelled == 0))) && !Occurs(row, labelled, above)) return true;
        if (!(hasGaps || isOutOfPlace || above.Length > 2) || Matches(row, above) == 0) return false;
        Array.Clear(section);
        return true;
    }

    private bool IsUnlabelledTotal(int row, ReadOnlySpan<int> above)
    {
        if (above.Length < 2) return false;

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

    private bool Occurs(int row, int column, ReadOnlySpan<int> above)
    {
        foreach (var other in above)
        {
            if (grid[other, column].SequenceEqual(grid[row, column])) return true;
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
                if (grid[row, column].IsEmpty && summed > 1000 && overall[2 * column] == 0 && overall[2 * column + 1] == 0) continue;
                var number = NumberText.Parse(grid[above[summed], column]);
                Accumulate(2 * column, number.Point);
                Accumulate(2 * column + 1, number.Comma);
            }
        }

        var matches = 0;
        for (var column = 0; column < width; column++)
        {
            var number = NumberText.Parse(grid[row, column]);
            if (AddsUp(2 * column, number.Point) || AddsUp(2 * column + 1, number.Comma)) matches++;
        }

        return matches;
    }

    private void Accumulate(int slot, double value)
    {
        if (double.IsFinite(value)) (overall[slot], section[slot]) = (overall[slot] + value, section[slot] + value);
    }

    private bool AddsUp(int slot, double total)
    {
        // A total of unrounded amounts, shown to the cent, is off by a few cents.
        var slack = Math.Min(1e-5 * Math.Abs(total), 0.1) + 1e-11 * Math.Abs(total);
        return total != 0 && double.IsFinite(total) && Math.Min(Math.Abs(total - overall[slot]), Math.Abs(total - section[slot])) <= slack;
    }
}
