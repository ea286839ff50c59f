using Microsoft.Data.Analysis;

namespace Compound.Notebooks;

/// <summary>Turns the cells of a text file or a sheet into a table.</summary>
internal static class TableBuilder
{
    /// <summary>Builds the table. <paramref name="format"/> opens its description. Text has no <paramref name="sheet"/>.</summary>
    public static ClaimsTable Build(
        CellGrid grid,
        string format,
        Notation given,
        List<string> warnings,
        SheetLayout? sheet
    )
    {
        if (grid.Rows == 0)
            throw new InputException($"{grid.Name} is empty.");
        var isDelimited = sheet is null;
        var layout = sheet ?? new SheetLayout { Merges = PandasHeadings.Spans(grid) };
        var merges = layout.Merges;
        var (header, first) = HeaderFinder.Find(grid);
        var stacked = StackedHeader.Around(grid, merges, header >= 0 ? header : first - 1);
        if (stacked is not null)
            (header, first) = (header >= 0 ? header : stacked.Top, Math.Max(first, stacked.Bottom + 1));
        var shift = header >= 0 && isDelimited && HeaderFinder.LacksIndexHeading(grid, header) ? 1 : 0;
        var width =
            header >= 0 ? (isDelimited ? grid.Width(header) : grid.Extent(header)) + shift : UsualWidth(grid, first);
        var rows = new TableBody(grid, header, width, layout, warnings).Rows(first);
        if (rows.Length == 0)
            throw new InputException($"{grid.Name} has no rows of data{(header < 0 ? "" : " below its header")}.");
        if (isDelimited)
            CheckWidths(grid, rows, width, header >= 0, warnings);
        else
            width = Math.Max(width, rows.Max(grid.Extent));
        ReadLimits.Check(grid.Name, rows.Length, width);

        if (header < 0 && PandasHeadings.MayBeFirstRow(grid, rows))
            warnings.Add("The 0 in the first row was read as data. If it is a heading, as pandas writes, rename it.");

        var (kept, headings) = (new List<int>(), new List<string>());
        for (var column = shift; column < width; column++)
        {
            var heading = header < 0 ? "" : CellText.Show(grid[header, column - shift]);
            if (
                !(stacked?.Names(column) ?? heading.Length > 0)
                && (
                    IsBlank(grid, rows, column)
                    || (header >= 0 && column == 0 && RowNumbers.AreFirstColumn(grid, rows, width, warnings))
                )
            )
                continue;
            kept.Add(column);
            headings.Add(heading);
        }

        if (kept.Count == 0)
            throw new InputException($"{grid.Name} has no columns of data.");
        var names = Names(stacked?.Headings(kept) ?? headings);
        var merged = merges.Count == 0 ? null : new MergedCells(grid, merges, first);
        var sources = Map(kept.Count, i => merged?.Sources(rows, kept[i]) ?? rows);
        var scans = MapColumns(kept.Count, rows.Length, i => new ColumnScan(grid, sources[i], kept[i]));
        var notations = Notations(scans, given);
        var columns = MapColumns(kept.Count, rows.Length, i => scans[i].Convert(names[i], notations[i]));

        var pending = new Dictionary<string, Notation>();
        for (var i = 0; i < columns.Length; i++)
        {
            if (columns[i] is StringDataFrameColumn)
                pending[names[i]] = scans[i].IsMostlyNumbers || scans[i].IsMostlyDates ? notations[i] : given;
            if (scans[i].IsMostlyNumbers && sources[i] != rows)
                warnings.Add(
                    $"A merged number in the column {CellText.Quote(names[i])} counts once for each row that it covers."
                );
            if (scans[i].IsMostlyNumbers && scans[i].Numbers.MixedCurrencies is { } signs)
                warnings.Add($"The column {CellText.Quote(names[i])} mixes {signs}; nothing was converted.");
        }

        for (var i = 0; i < rows.Length; i++)
            rows[i] = grid.Line(rows[i]);
        var heads = header < 0 ? "no header" : Prose.Of($"the header in row {grid.Line(header)}");
        var description = $"Read as {format}, with {Prose.List([.. Conventions(scans, notations), heads])}.";
        var source = new Provenance(grid.Name, description)
        {
            Warnings = [.. warnings],
            Lines = rows,
            Notations = pending,
            CountsFrom1904 = layout.CountsFrom1904,
        };
        return new ClaimsTable(columns, source);
    }

    /// <summary>Headings made distinct, on one line, and filled in where empty.</summary>
    public static string[] Names(IReadOnlyList<string?> headings)
    {
        var (names, uses) = (new string[headings.Count], new Dictionary<string, int>());
        for (var i = 0; i < names.Length; i++)
        {
            var stem = string.Join(
                ' ',
                (headings[i] ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            );
            if (stem.Length == 0)
                stem = names.Length == 1 ? "value" : Prose.Of($"column {i + 1}");
            for (names[i] = stem; !uses.TryAdd(names[i], 1); )
                names[i] = Prose.Of($"{stem} ({++uses[stem]})");
        }

        return names;
    }

    private static T[] Map<T>(int count, Func<int, T> make)
    {
        var results = new T[count];
        for (var i = 0; i < count; i++)
            results[i] = make(i);
        return results;
    }

    /// <summary>Maps the columns of a long table in parallel.</summary>
    private static T[] MapColumns<T>(int count, int rows, Func<int, T> make)
    {
        if (count == 1 || rows < 50_000)
            return Map(count, make);
        var results = new T[count];
        Parallel.For(0, count, i => results[i] = make(i));
        return results;
    }

    /// <summary>Each column's notation. One that does not show its own takes that of the others, if they agree.</summary>
    private static Notation[] Notations(ColumnScan[] scans, Notation given)
    {
        var (point, comma, dayFirst, monthFirst) = (false, false, false, false);
        foreach (var scan in scans)
        {
            if (scan.IsMostlyNumbers)
                (point, comma) = (point || scan.Numbers.Shown == '.', comma || scan.Numbers.Shown == ',');
            if (!scan.IsMostlyDates)
                continue;
            dayFirst |= scan.Dates.Shown == DateOrder.DayFirst;
            monthFirst |= scan.Dates.Shown == DateOrder.MonthFirst;
            if (scan.Dates.HasDots)
                given = given with { DoubtsPoint = true };
        }

        if (comma)
            given = given with { DoubtsPoint = true };
        char? mark =
            point == comma ? null
            : point ? '.'
            : ',';
        DateOrder? order =
            dayFirst == monthFirst ? null
            : dayFirst ? DateOrder.DayFirst
            : DateOrder.MonthFirst;
        return Map(scans.Length, i =>
            given with
            {
                Mark = scans[i].Numbers.Decide(given, mark),
                Order = scans[i].Dates.Decide(given, order),
            }
        );
    }

    private static List<string> Conventions(ColumnScan[] scans, Notation[] notations)
    {
        var found = new List<string>();
        for (var i = 0; i < scans.Length; i++)
        {
            var convention = (scans[i], notations[i]) switch
            {
                ({ IsMostlyNumbers: true, Numbers.UsesMark: true }, { Mark: { } mark }) => mark == '.'
                    ? "decimal points"
                    : "decimal commas",
                ({ IsMostlyDates: true, Dates.UsesOrder: true }, { Order: DateOrder.DayFirst }) => "day-first dates",
                ({ IsMostlyDates: true, Dates.UsesOrder: true }, { Order: DateOrder.MonthFirst }) =>
                    "month-first dates",
                _ => null,
            };
            if (convention is not null && !found.Contains(convention))
                found.Add(convention);
        }

        return found;
    }

    private static int UsualWidth(CellGrid grid, int first)
    {
        var widths = Map(Math.Min(grid.Rows - first, 200), i => grid.Width(first + i));
        Array.Sort(widths);
        return widths[widths.Length / 2];
    }

    private static void CheckWidths(CellGrid grid, int[] rows, int width, bool hasHeader, List<string> warnings)
    {
        var (uneven, firstUneven, exact) = (0, 0, 0);
        foreach (var row in rows)
        {
            if (grid.Width(row) == width)
            {
                exact++;
                continue;
            }

            if (grid.Extent(row) > width)
            {
                var norm = hasHeader ? "the header has" : "most rows have";
                throw new InputException(
                    $"{grid.Name}, row {grid.Line(row)}: there are {grid.Extent(row)} fields, but {norm} {width}. "
                        + "A value that holds the separator must be in quotes."
                );
            }

            if (uneven++ == 0)
                firstUneven = row;
        }

        // Where no row matches the header, the writer ends every row, or the header alone, with a separator.
        if (uneven > 0 && exact > 0)
        {
            warnings.Add(
                Prose.Of($"{uneven} of the rows, first row {grid.Line(firstUneven)}, did not have {width} fields; ")
                    + "they were read from the left, and absent fields as missing."
            );
        }
    }

    private static bool IsBlank(CellGrid grid, int[] rows, int column) =>
        Array.TrueForAll(rows, row => grid[row, column].IsEmpty);
}
