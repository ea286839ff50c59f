using System.Xml;
using System.Xml.Linq;

namespace Compound.Notebooks;

/// <summary>
/// A workbook in Office Open XML (ECMA-376). Elements are known by their local names, which the transitional and strict
/// forms share. ExcelDataReader is not used here: it misreads 1904 dates, lower-case references and some number formats,
/// refuses the strict form, and cannot tell an empty cell from a formula with no result.
/// </summary>
internal sealed class XlsxWorkbook : IWorkbook
{
    private readonly ZipPackage package;
    private readonly string name;
    private readonly string?[] sheetPaths;
    private readonly XlsxValues values;
    private readonly bool awaitsCalculation;
    private readonly bool countsFrom1904;

    public XlsxWorkbook(ZipPackage package, string name)
    {
        (this.package, this.name) = (package, name);
        var path = PathOf(Relationships(""), "officeDocument") ?? "xl/workbook.xml";
        var (book, parts) = (Load(path), Relationships(path));
        var sheets = Children(book, "sheets", "sheet").ToList();
        Sheets = sheets.ConvertAll(sheet => (Value(sheet, "name") ?? "", Value(sheet, "state") is null or "visible"));
        sheetPaths = [.. sheets.Select(sheet => parts.Find(part => part.Id == Value(sheet, "id"))?.Path)];
        awaitsCalculation = Children(book, "calcPr").Any(settings => IsTrue(Value(settings, "fullCalcOnLoad")));
        countsFrom1904 = Children(book, "workbookPr").Any(settings => IsTrue(Value(settings, "date1904")));
        values = new XlsxValues(
            SharedStrings(PathOf(parts, "sharedStrings") ?? "xl/sharedStrings.xml"),
            Styles(PathOf(parts, "styles") ?? "xl/styles.xml"),
            countsFrom1904
        );
    }

    public IReadOnlyList<(string Name, bool IsVisible)> Sheets { get; }

    public static bool IsTrue(string? flag) => flag is "1" or "true";

    public SheetCells Read(int sheet, int mostRows)
    {
        if (sheetPaths[sheet] is not { } path)
            return new SheetCells(name);
        var read = ReadSheet(path, mostRows, []);

        // XlsxWriter gives every formula the result 0, and asks for the workbook to be calculated when it is opened.
        if (awaitsCalculation && read.ColumnsOfZeroResults() is { Count: > 0 } placeholders)
            read = ReadSheet(path, mostRows, placeholders);
        return read.Cells;
    }

    private static string? PathOf(List<Relationship> parts, string type) =>
        parts.Find(part => part.Type.EndsWith("/" + type, StringComparison.Ordinal))?.Path;

    private static IEnumerable<XElement> Children(XElement parent, params string[] path) =>
        path.Aggregate<string, IEnumerable<XElement>>([parent], (level, step) =>
            level.Elements().Where(child => child.Name.LocalName == step)
        );

    private static string? Value(XElement element, string attribute) =>
        element.Attributes().FirstOrDefault(each => each.Name.LocalName == attribute)?.Value;

    private XlsxSheet ReadSheet(string path, int mostRows, HashSet<int> placeholders)
    {
        using var xml = Open(path);
        var sheet = new XlsxSheet(xml, values, new SheetCells(name, countsFrom1904), placeholders);
        sheet.Read(mostRows);
        return sheet;
    }

    private XmlReader Open(string path) =>
        XmlReader.Create(package.Open(path), new XmlReaderSettings { CloseInput = true, CheckCharacters = false });

    private XElement Load(string path)
    {
        using var xml = Open(path);
        return XElement.Load(xml);
    }

    /// <summary>The parts that a part refers to; with no part, those of the package itself.</summary>
    private List<Relationship> Relationships(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        var list = $"{folder}_rels/{part[folder.Length..]}.rels";
        if (!package.Has(list))
            return [];
        var origin = new Uri("part://package/" + folder);
        string Resolve(string target) =>
            Uri.TryCreate(origin, target.Replace('\\', '/'), out var address)
                ? Uri.UnescapeDataString(address.AbsolutePath).TrimStart('/')
                : target;
        return
        [
            .. Load(list)
                .Elements()
                .Select(link => new Relationship(
                    Value(link, "Id"),
                    Value(link, "Type") ?? "",
                    Resolve(Value(link, "Target") ?? "")
                )),
        ];
    }

    private List<string> SharedStrings(string path)
    {
        var strings = new List<string>();
        if (!package.Has(path))
            return strings;
        using var xml = Open(path);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
                strings.Add(XlsxValues.RichText(xml));
        }

        return strings;
    }

    private NumberMeaning[] Styles(string path)
    {
        if (!package.Has(path))
            return [];
        var (styles, custom) = (Load(path), new Dictionary<int, NumberMeaning>());
        static int Id(XElement element) => (int?)element.Attribute("numFmtId") ?? 0;
        foreach (var format in Children(styles, "numFmts", "numFmt"))
            custom[Id(format)] = NumberFormats.Of(Value(format, "formatCode") ?? "");
        return
        [
            .. Children(styles, "cellXfs", "xf")
                .Select(Id)
                .Select(id => custom.GetValueOrDefault(id, NumberFormats.Of(id))),
        ];
    }

    private sealed record Relationship(string? Id, string Type, string Path);
}
