namespace Compound.Notebooks;

/// <summary>Tells a table's header from the titles above it and the data below, by what the first rows hold.</summary>
internal sealed class HeaderFinder
{
    private const int Looked = 200;

    private readonly CellGrid grid;
    private readonly CellKind[][] kinds;
    private readonly CellKind[] usual;
    private readonly int typical;

    private HeaderFinder(CellGrid grid)
    {
        this.grid = grid;
        kinds = new CellKind[Math.Min(grid.Rows, Looked)][];
        var (width, filled) = (0, new List<int>());
        for (var row = 0; row < kinds.Length; row++)
        {
            kinds[row] = new CellKind[grid.Extent(row)];
            for (var column = 0; column < kinds[row].Length; column++)
                kinds[row][column] = CellText.Kind(grid[row, column]);
            width = Math.Max(width, kinds[row].Length);
            if (HasValue(row))
                filled.Add(grid.Filled(row));
        }

        usual = new CellKind[width];
        for (var column = 0; column < width; column++)
        {
            var votes = new int[4];
            for (var row = 0; row < kinds.Length; row++)
                votes[(int)Kind(row, column)] += HasValue(row) ? 1 : 0;
            var value = votes[(int)CellKind.Date] > votes[(int)CellKind.Number] ? CellKind.Date : CellKind.Number;
            usual[column] = votes[(int)value] > votes[(int)CellKind.Text] ? value : CellKind.Text;
        }

        filled.Sort();
        typical = filled.Count == 0 ? 0 : filled[filled.Count / 2];
    }

    /// <summary>The header's row, or −1 if there is none, and the first row of data.</summary>
    public static (int Header, int First) Find(CellGrid grid) => new HeaderFinder(grid).Find();

    private (int Header, int First) Find()
    {
        var (header, first, data) = (-1, -1, 0);
        for (var row = 0; row < kinds.Length; row++)
        {
            if (typical == 0)
            {
                if (header < 0 || grid.Filled(row) > grid.Filled(header))
                    header = row;
            }
            else if (CouldBeHeader(row) && (data == 0 || (grid.Filled(row) >= typical && !HasDigits(row))))
            {
                if (header < 0 || Displaces(row, header))
                    (header, data) = (row, 0);
            }
            else if (HasValue(row) && 2 * grid.Filled(row) > typical && Fits(row))
            {
                // A line such as "Year,2020" above the header looks like data, so a few such lines settle nothing.
                if (first < 0)
                    first = row;
                var isAdjacent = header >= 0 && grid.Filled(header) >= typical;
                if (isAdjacent || typical == 1 || ++data > 3)
                    break;
            }
        }

        if (header >= 0)
            return (header, header + (header + 1 < kinds.Length && IsUnits(header + 1) ? 2 : 1));

        // With no header, a row with a bad or empty cell may come before the first good one.
        first = Math.Max(first, 0);
        while (first > 0 && HasValue(first - 1) && grid.Width(first - 1) == grid.Width(first))
            first--;
        return (-1, first);
    }

    private CellKind Kind(int row, int column) => column < kinds[row].Length ? kinds[row][column] : CellKind.Missing;

    private bool HasValue(int row) => Array.Exists(kinds[row], kind => kind >= CellKind.Number);

    private bool Fits(int row)
    {
        for (var column = 0; column < usual.Length; column++)
        {
            if (
                usual[column] != CellKind.Text
                && Kind(row, column) != CellKind.Missing
                && Kind(row, column) != usual[column]
            )
                return false;
        }

        return !grid[row, 0].EndsWith(":"u8);
    }

    private bool CouldBeHeader(int row)
    {
        var lacksOnlyIndex = grid[row, 0].IsEmpty && grid.Filled(row) == typical - 1;
        if (
            (2 * grid.Filled(row) <= typical && !lacksOnlyIndex && !IsShortHeader(row))
            || grid[row, 0].StartsWith("```"u8)
        )
            return false;
        if (row > 0 && IsUnits(row))
            return false;

        if (row == 0 && LacksValue(row) && (PandasHeadings.AreDefault(grid, row) || RisesInSteps(row)))
            return true;

        var (names, years, previous) = (0, 0, 0.0);
        for (var column = 0; column < kinds[row].Length; column++)
        {
            if (kinds[row][column] == CellKind.Text && (usual[column] != CellKind.Text || IsShortHeader(row)))
                names++;
            if (kinds[row][column] < CellKind.Number || (names > 0 && IsAside(column)))
                continue;
            var year = NumberText.Parse(grid[row, column]).Point;
            if (year is not (>= 1900 and <= 2100) || !double.IsInteger(year) || (years++ > 0 && year != previous + 1))
                return false;
            previous = year;
        }

        return names > 0 || years > 1;
    }

    /// <summary>Whether a row has a name or a gap where the others have numbers or dates.</summary>
    private bool LacksValue(int row) =>
        Enumerable
            .Range(0, kinds[row].Length)
            .Any(column => usual[column] != CellKind.Text && Kind(row, column) < CellKind.Number);

    /// <summary>Whether a row's numbers rise evenly, as the months 12, 24 and 36 that head a triangle.</summary>
    private bool RisesInSteps(int row)
    {
        var numbers = Enumerable
            .Range(0, kinds[row].Length)
            .Where(column => kinds[row][column] == CellKind.Number)
            .Select(column => NumberText.Parse(grid[row, column]).Point)
            .ToArray();
        var steps = numbers.Skip(1).Zip(numbers, (next, number) => next - number);
        return numbers.Length > 2 && steps.Distinct().ToArray() is [> 0];
    }

    /// <summary>Whether a column is nearly empty, as one that holds a few totals beside the table.</summary>
    private bool IsAside(int column)
    {
        const double MostFilled = 0.25;
        return Enumerable.Range(0, kinds.Length).Count(row => !grid[row, column].IsEmpty) <= MostFilled * kinds.Length;
    }

    /// <summary>R's write.table gives its row numbers no heading, which leaves the header one cell short.</summary>
    private bool IsShortHeader(int row) => row == 0 && LacksIndexHeading(grid, row);

    public static bool LacksIndexHeading(CellGrid grid, int row) =>
        row + 2 < grid.Rows
        && grid.Width(row) + 1 == grid.Extent(row + 1)
        && grid[row + 1, 0] is [(byte)'1']
        && grid[row + 2, 0] is [(byte)'2'];

    private bool IsUnits(int row)
    {
        for (var column = 0; column < kinds[row].Length; column++)
        {
            var isBracketed = grid[row, column].IsEmpty || CellText.IsBracketed(grid[row, column]);
            if (!isBracketed || kinds[row][column] >= CellKind.Number)
                return false;
        }

        return true;
    }

    /// <summary>The later of two candidates is the header, unless it looks like a first row of data with a bad cell.</summary>
    private bool Displaces(int row, int header)
    {
        if (grid.Filled(row) != grid.Filled(header))
            return grid.Filled(row) > grid.Filled(header) || (grid.Filled(row) >= typical && !HasDigits(row));
        if (
            grid.Line(row) > grid.Line(row - 1) + 1
            || HasValue(header)
            || grid[header, 0] is [(byte)'#', (byte)' ', ..]
        )
            return true;
        for (var column = 0; column < kinds[row].Length; column++)
        {
            for (var below = row + 1; below < kinds.Length && kinds[row][column] == CellKind.Text; below++)
            {
                if (HasValue(below) && grid[below, column].SequenceEqual(grid[row, column]))
                    return false;
            }
        }

        return !HasDigits(row) || HasDigits(header) || grid[header, 0].Count((byte)' ') >= 2;
    }

    private bool HasDigits(int row)
    {
        for (var column = 0; column < kinds[row].Length; column++)
        {
            if (kinds[row][column] >= CellKind.Number || grid[row, column].ContainsAnyInRange((byte)'0', (byte)'9'))
                return true;
        }

        return false;
    }
}
