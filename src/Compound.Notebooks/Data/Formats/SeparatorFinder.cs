namespace Compound.Notebooks;

/// <summary>Finds a text file's separator: the one that best lays bare the numbers and dates of its first lines.</summary>
internal static class SeparatorFinder
{
    private const int Looked = 200,
        LeastWithValues = Looked + 1;

    public static byte Find(ReadOnlySpan<byte> text, string name, char? mark)
    {
        var sample = Opening(text);
        var (best, bestScore, bestGrid) = (CsvGrid.NoSeparator, 0L, default(CellGrid));
        foreach (var candidate in "\t;|,"u8)
        {
            if (!sample.Contains(candidate))
                continue;
            var grid = Split(sample, candidate, name);
            if (Score(grid) is var score && (score > bestScore || grid.Rows == 0))
                (best, bestScore, bestGrid) = (candidate, score, grid);
        }

        var lines = Split(sample, CsvGrid.NoSeparator, name);
        var (values, firstValue) = (0, -1);
        for (var row = 0; row < lines.Rows; row++)
        {
            var number = NumberText.Parse(lines[row, 0]);
            if (
                !(
                    number.IsNumber
                        ? mark is null || !double.IsNaN(number.With(mark.Value))
                        : CellText.IsValue(lines[row, 0])
                )
            )
                continue;
            if (values++ == 0)
                firstValue = row;
        }

        if (bestGrid is null || bestScore < LeastWithValues)
            return values > 0 ? CsvGrid.NoSeparator
                : IsSpaced(sample, name) ? (byte)' '
                : best;

        var (rows, split) = (0, 0);
        for (var row = 0; row < bestGrid.Rows; row++)
        {
            if (Values(bestGrid, row) > 0)
                (rows, split) = (rows + 1, split + (bestGrid.Width(row) > 1 ? 1 : 0));
        }

        // A title with a separator in it does not make a table of the single column below.
        if (2 * split < rows && values >= rows - split)
            return CsvGrid.NoSeparator;
        if (best != ',' || 5 * values < 4 * rows || values == 0)
            return best;

        // Each line, such as 1,25, could be one number. It is two if the line above is a header of two names.
        if (firstValue > 0 && mark != ',' && IsHeader(lines[firstValue - 1, 0], lines[firstValue, 0], name))
            return best;
        if (lines[firstValue, 0].SequenceEqual(PandasHeadings.OfUnnamedSeries) && CountsUp(lines, firstValue + 1))
            return best;
        if (mark is null && CountsUp(lines, firstValue))
        {
            throw new InputException(
                $"{name}, row {lines.Line(firstValue)}: {CellText.Quote(CellText.Show(lines[firstValue, 0]))} could be one number "
                    + $"or two columns, as of a frequency table. Add a header, or give the decimal mark with {Notation.DecimalOption}."
            );
        }

        return CsvGrid.NoSeparator;
    }

    private static ReadOnlySpan<byte> Opening(ReadOnlySpan<byte> text)
    {
        text = text[..Math.Min(text.Length, 1 << 20)];
        var end = 0;
        for (var line = 0; line < Looked; line++)
        {
            var start = text[end..].IndexOfAnyExcept((byte)'\r', (byte)'\n');
            var length = start < 0 ? -1 : text[(end + start)..].IndexOfAny((byte)'\r', (byte)'\n');
            if (length < 0)
                return text;
            end += start + length;
        }

        return text[..end];
    }

    private static CellGrid Split(ReadOnlySpan<byte> sample, byte separator, string name) =>
        CsvGrid.Read(sample.ToArray(), separator, name).Grid;

    /// <summary>
    /// The rows in which splitting finds a value, doubled if a header of their width stands above them.
    /// With no values it is the number of rows split, which is always less.
    /// </summary>
    private static long Score(CellGrid grid)
    {
        var (valued, split) = (new List<int>(), 0);
        for (var row = 0; row < grid.Rows; row++)
        {
            if (grid.Width(row) == 1)
                continue;
            split++;
            if (Values(grid, row) > 0)
                valued.Add(row);
        }

        if (valued.Count == 0)
            return split;
        var (middle, titles) = (valued[valued.Count / 2], valued.Count / 2);
        while (titles > 0 && valued[titles - 1] == valued[titles] - 1)
            titles--;
        var header = valued[titles] - 1;
        var hasHeader = header >= 0 && grid.Width(header) > 1 && Math.Abs(grid.Width(header) - grid.Width(middle)) <= 1;
        return (valued.Count - (titles <= 3 ? titles : 0)) * (hasHeader ? 2 : 1) * LeastWithValues;
    }

    private static int Values(CellGrid grid, int row)
    {
        var values = 0;
        for (var column = 0; column < grid.Width(row); column++)
            values += CellText.IsValue(grid[row, column]) ? 1 : 0;
        return values;
    }

    /// <summary>"claims,policies" is a header of two names; "Loss, EUR" above 1,25 is of one.</summary>
    private static bool IsHeader(ReadOnlySpan<byte> line, ReadOnlySpan<byte> below, string name) =>
        Split(line, (byte)',', name) is { Rows: 1 } fields
        && fields.Width(0) > 1
        && fields.Width(0) >= below.Count((byte)',') + 1
        && (line.IndexOf(", "u8) < 0 || !IsUnit(CellText.Show(fields[0, fields.Width(0) - 1])));

    private static bool IsUnit(string text) =>
        text.Contains(' ')
        || NumberText.Parse(System.Text.Encoding.UTF8.GetBytes("1 " + text)).IsNumber
        || text.Any(char.IsAsciiDigit);

    /// <summary>Whether the parts before the comma run 0, 1, 2, or count up for long with no one ending shared, as ",000".</summary>
    private static bool CountsUp(CellGrid lines, int first)
    {
        const int LeastFromZero = 3;
        const int LeastFromElsewhere = 8;
        var length = lines.Rows - first;
        if (length < LeastFromZero)
            return false;
        var start = NumberText.Parse(lines[first, 0]).Comma;
        for (var row = first; row < lines.Rows; row++)
        {
            if (Math.Floor(NumberText.Parse(lines[row, 0]).Comma) != Math.Floor(start) + row - first)
                return false;
        }

        var endings = Enumerable.Range(first, length).Select(row => CellText.Show(lines[row, 0]).Split(',')[^1]);
        return start < 1 || (length >= LeastFromElsewhere && endings.Distinct().Count() > 2);
    }

    /// <summary>Whether runs of spaces part the columns: the last rows then have equally many fields, some of them values.</summary>
    private static bool IsSpaced(ReadOnlySpan<byte> sample, string name)
    {
        if (!sample.Contains((byte)' ') || sample.Count((byte)' ') > Looked * 1000)
            return false;
        var grid = Split(sample, (byte)' ', name);
        for (var row = grid.Rows / 2; row < grid.Rows; row++)
        {
            if (grid.Extent(row) < 2 || grid.Extent(row) != grid.Extent(grid.Rows - 1) || Values(grid, row) == 0)
                return false;
        }

        // "12 kg" under a single heading is one column of text.
        return grid.Rows > 1
            && (
                Values(grid, grid.Rows - 1) > 1
                || (Values(grid, 0) == 0 && grid.Extent(0) == grid.Extent(grid.Rows - 1))
            );
    }
}
