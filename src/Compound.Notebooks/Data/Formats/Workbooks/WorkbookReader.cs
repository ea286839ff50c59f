namespace Compound.Notebooks;

/// <summary>Chooses one sheet of an xlsx or xls workbook, and makes a table of it.</summary>
internal static class WorkbookReader
{
    private const int OpeningRows = 200;

    /// <summary>How likely a sheet is to be the one with the claims.</summary>
    private enum Promise
    {
        Empty,
        Hidden,
        Text,
        OneRowOfNumbers,
        Numbers,
    }

    public static ClaimsTable ReadXlsx(ZipPackage package, string name, ReadOptions options) =>
        Read(() => new XlsxWorkbook(package, name), "xlsx", name, options);

    public static ClaimsTable ReadXls(byte[] bytes, string name, ReadOptions options) =>
        Read(() => new XlsWorkbook(bytes, name, options.Encoding), "xls", name, options);

    public static InputException Locked(string name) =>
        new($"{name} is protected by a password. Save a copy without one.");

    private static ClaimsTable Read(Func<IWorkbook> open, string kind, string name, ReadOptions options)
    {
        var warnings = new List<string>();
        SheetCells cells;
        string sheet;
        try
        {
            var book = open();
            var index = options.Sheet is null
                ? Likeliest(book, warnings)
                : SheetChoice.Index([.. book.Sheets.Select(each => each.Name)], options.Sheet, name, "sheet");
            (cells, sheet) = (book.Read(index, int.MaxValue), CellText.Quote(book.Sheets[index].Name));
        }
        catch (Exception fault) when (Damage.Explains(fault))
        {
            throw new InputException($"{name} is damaged, or is not an Excel workbook.", fault);
        }

        if (cells.Grid.Rows == 0)
            throw new InputException($"The sheet {sheet} of {name} is empty.");
        warnings.AddRange(cells.Warnings());
        return TableBuilder.Build(
            cells.Grid,
            $"the sheet {sheet} of an {kind} workbook",
            new Notation(options.DecimalMark, options.Dates),
            warnings,
            cells.Layout
        );
    }

    /// <summary>The first visible sheet with rows of numbers, which passes over a cover or a sheet of notes.</summary>
    private static int Likeliest(IWorkbook book, List<string> warnings)
    {
        if (book.Sheets.Count == 1)
            return 0;
        var promises = book
            .Sheets.Select((sheet, i) => Judge(book.Read(i, OpeningRows).Grid, sheet.IsVisible))
            .ToList();
        var index = promises.IndexOf(promises.Max());
        string[] others =
        [
            .. book.Sheets.Where((_, i) => i != index && promises[i] > Promise.Text).Select(sheet => sheet.Name),
        ];
        if (others.Length > 0)
        {
            warnings.Add(
                $"Read the sheet {CellText.Quote(book.Sheets[index].Name)}. There are numbers in {CellText.List(others)} too; "
                    + $"choose with {Notation.SheetOption}."
            );
        }

        return index;
    }

    private static Promise Judge(CellGrid opening, bool isVisible)
    {
        if (opening.Rows == 0)
            return Promise.Empty;
        if (!isVisible)
            return Promise.Hidden;
        bool HasNumber(int row) =>
            Enumerable
                .Range(0, opening.Width(row))
                .Any(column => CellText.Kind(opening[row, column]) == CellKind.Number);
        return Enumerable.Range(0, opening.Rows).Count(HasNumber) switch
        {
            0 => Promise.Text,
            1 => Promise.OneRowOfNumbers,
            _ => Promise.Numbers,
        };
    }
}
