namespace Compound.Notebooks;

/// <summary>Tells the row numbers that R and pandas write, in a first column with no heading, from data.</summary>
internal static class RowNumbers
{
    private const int LongestFrequencyTable = 50;

    /// <summary>
    /// Whether to leave the first column out. Beside one column of whole numbers it may instead hold the numbers of
    /// claims of a frequency table. It stays if they have the shape of one, and either way a warning says so.
    /// </summary>
    public static bool AreFirstColumn(CellGrid grid, int[] rows, int width, List<string> warnings)
    {
        double Number(int row, int column) => NumberText.Parse(grid[row, column]).Point;
        var start = Number(rows[0], 0);
        if (start is not (0 or 1) || rows.Where((row, i) => Number(row, 0) != start + i).Any())
            return false;
        if (width != 2 || rows.Length > LongestFrequencyTable)
            return true;
        var values = Array.ConvertAll(rows, row => Number(row, 1));
        if (!Array.TrueForAll(values, value => value >= 0 && double.IsInteger(value)))
            return true;

        var areFrequencies = DieAwayFromOnePeak(values);
        warnings.Add(
            areFrequencies
                ? "The first column has no heading. If this is a frequency table, count it, with the second as --weight."
                : "Left out the first column, taken for row numbers. If it holds numbers of claims, give it a heading."
        );
        return !areFrequencies;
    }

    private static bool DieAwayFromOnePeak(double[] values)
    {
        // The far end of a table is a few stray policies, in any order.
        const double Few = 10;
        const double LeastFall = 4;
        const double MostInLastRow = 100;
        var peak = Array.IndexOf(values, values.Max());
        bool KeepsTheShape(int i) => i <= peak ? values[i] >= values[i - 1] : values[i] <= Math.Max(values[i - 1], Few);
        return values[peak] > Few
            && values[^1] < Math.Min(values[peak] / LeastFall, MostInLastRow)
            && Enumerable.Range(1, values.Length - 1).All(KeepsTheShape);
    }
}
