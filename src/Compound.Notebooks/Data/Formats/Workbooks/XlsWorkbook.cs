using System.Buffers.Binary;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Compound.Notebooks;

/// <summary>A workbook in Excel's binary format of 1997 to 2003, read by ExcelDataReader.</summary>
internal sealed class XlsWorkbook : IWorkbook
{
    private readonly IExcelDataReader reader;
    private readonly string name;
    private readonly List<(string Name, bool IsVisible)> sheets = [];

    /// <summary>Opens a file's contents, which it may overwrite.</summary>
    public XlsWorkbook(byte[] bytes, string name, string? encoding)
    {
        this.name = name;
        CheckSectorCounts(bytes);
        RenameMagenta(bytes);

        // ExcelDataReader looks up code page 1252 whatever the file holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var settings = new ExcelReaderConfiguration();
        if (encoding is not null)
            settings.FallbackEncoding = TextDecoder.Named(encoding);
        try
        {
            reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes), settings);
        }
        catch (InvalidPasswordException)
        {
            throw WorkbookReader.Locked(name);
        }

        do
        {
            if (reader.FieldCount > 256 || reader.RowCount > 65_536)
                throw new InvalidDataException("No xls sheet is so large.");
            sheets.Add((reader.Name ?? "", reader.VisibleState is null or "visible"));
        } while (reader.NextResult());
    }

    public IReadOnlyList<(string Name, bool IsVisible)> Sheets => sheets;

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public SheetCells Read(int sheet, int mostRows)
    {
        reader.Reset();
        for (var i = 0; i < sheet; i++)
            reader.NextResult();
        var cells = new SheetCells(name);

        // Whether each column has had nothing but empty text since its heading.
        var isEmptyText = new bool?[reader.FieldCount];
        for (var line = 1; cells.Grid.Rows < mostRows && reader.Read(); line++)
        {
            for (var column = 0; column < reader.FieldCount; column++)
            {
                var value = reader.GetValue(column);
                if (value is "")
                    isEmptyText[column] ??= true;
                else if (value is not null && (value is not string || isEmptyText[column] is not null))
                    isEmptyText[column] = false;
                cells.Add(line, column, value is int whole ? (double)whole : value, isHidden: reader.RowHeight == 0);
            }
        }

        cells.EndRow();

        // xlwt gives every formula the empty text for its result, and the reader does not say which cells are formulas.
        cells.MayLackResults = isEmptyText.Contains(true);
        foreach (var range in reader.MergeCells ?? [])
            cells.Layout.Merges.Add(
                new MergedRange(range.FromRow + 1, range.ToRow + 1, range.FromColumn, range.ToColumn)
            );
        return cells;
    }

    /// <summary>The header of an xls file counts the sectors of its tables, and the reader allocates for as many as it says.</summary>
    private static void CheckSectorCounts(byte[] bytes)
    {
        uint Field(int offset) => BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(offset));
        if (
            Field(30) is not (0x6_0009 or 0x6_000C)
            || Math.Max(Field(44), Math.Max(Field(64), Field(72))) > bytes.Length / 512
        )
            throw new InvalidDataException("The header does not fit the file.");
    }

    /// <summary>
    /// The reader takes the "[M" of this colour in a number format for elapsed minutes, and its numbers for spans of time.
    /// The colour's other name is as long.
    /// </summary>
    private static void RenameMagenta(Span<byte> bytes)
    {
        foreach (var encoding in (Encoding[])[Encoding.Latin1, Encoding.Unicode])
        {
            foreach (var spelling in (string[])["[Magenta]", "[MAGENTA]", "[magenta]"])
            {
                var sought = encoding.GetBytes(spelling);
                for (var rest = bytes; rest.IndexOf(sought) is >= 0 and var at; rest = rest[at..])
                    encoding.GetBytes("[Color07]", rest[at..]);
            }
        }
    }
}
