using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Compound.Notebooks;

/// <summary>Reads the cells and merged ranges of one xlsx sheet in a single pass.</summary>
/// <param name="xml">The sheet's part.</param>
/// <param name="values">The workbook's strings and styles.</param>
/// <param name="cells">Where the cells go.</param>
/// <param name="placeholders">The columns in which a formula's stored result is no result.</param>
internal sealed partial class XlsxSheet(XmlReader xml, XlsxValues values, SheetCells cells, HashSet<int> placeholders)
{
    private readonly HashSet<int> withZeroResults = [],
        withOtherResults = [];

    // A row or a cell with no reference follows the one before.
    private int line,
        column;
    private bool isHidden;

    public SheetCells Cells => cells;

    /// <summary>The columns with formulas, all of which have the result 0.</summary>
    public HashSet<int> ColumnsOfZeroResults() => [.. withZeroResults.Except(withOtherResults)];

    public void Read(int mostRows)
    {
        var isInData = false;
        while (cells.Grid.Rows < mostRows && xml.Read())
        {
            if (xml.LocalName == "sheetData")
                isInData = xml is { NodeType: XmlNodeType.Element, IsEmptyElement: false };
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            if (isInData && xml.LocalName == "c")
                ReadCell();
            else if (isInData && xml.LocalName == "row")
                StartRow();
            else if (xml.LocalName == "mergeCell" && xml.GetAttribute("ref")?.Split(':') is [var first, var last])
                Merge(Position(first), Position(last));
        }

        cells.EndRow();
    }

    /// <summary>The line, from 1, and the column, from 0, of a reference such as B7, b7 or $B$7. With no digits, the line is 0.</summary>
    private static (int Line, int Column) Position(ReadOnlySpan<char> reference)
    {
        var (line, column) = (0, 0);
        foreach (var symbol in reference)
        {
            if (char.IsAsciiLetter(symbol) && line == 0)
                column = checked(26 * column + char.ToUpperInvariant(symbol) - 'A' + 1);
            else if (char.IsAsciiDigit(symbol) && column > 0)
                line = checked(10 * line + symbol - '0');
            else if (symbol != '$')
                throw new InvalidDataException("A cell's reference is malformed.");
        }

        return (line, column - 1);
    }

    /// <summary>A function of a range within one column, such as SUM(B2:B7).</summary>
    [GeneratedRegex(
        @"(?i)^=?(?:SUM|SUBTOTAL|AVERAGE|MEDIAN|COUNTA?|MIN|MAX|STDEV)\((?:\d+,)?\$?([A-Z]{1,3})\$?\d+:\$?\1\$?\d+\)$",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex Summary();

    private void Merge((int Line, int Column) first, (int Line, int Column) last) =>
        cells.Layout.Merges.Add(new MergedRange(first.Line, last.Line, first.Column, last.Column));

    private void StartRow()
    {
        line = xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : line + 1;
        column = -1;
        isHidden = XlsxWorkbook.IsTrue(xml.GetAttribute("hidden"));
    }

    /// <summary>Reads the cell that the reader is on, and leaves the reader on its end.</summary>
    private void ReadCell()
    {
        var (type, style, depth) = (xml.GetAttribute("t"), xml.GetAttribute("s"), xml.Depth);
        var position = Position(xml.GetAttribute("r"));
        column = position.Column >= 0 ? position.Column : column + 1;
        line = position.Line > 0 ? position.Line : line;
        if (xml.IsEmptyElement)
            return;

        var (stored, formula) = (default(string), default(string));
        xml.Read();
        while (xml.Depth > depth)
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "v":
                    stored = xml.ReadElementContentAsString();
                    break;
                case "f":
                    formula = xml.ReadElementContentAsString();
                    break;
                case "is":
                    cells.Add(line, column, XlsxValues.RichText(xml), isHidden);
                    xml.Read();
                    break;
                default:
                    xml.Skip();
                    break;
            }
        }

        if (formula is not null && type != "inlineStr" && !HasResult(stored, type))
            AddUncalculated(formula);
        else if (!string.IsNullOrEmpty(stored) && formula is not null && SummarisesItsColumn(formula))
            cells.AddSummary(line, column, values.Of(stored, type, style), isHidden);
        else if (!string.IsNullOrEmpty(stored))
            cells.Add(line, column, values.Of(stored, type, style), isHidden);
    }

    private bool HasResult(string? stored, string? type)
    {
        if (stored is null || (stored.Length == 0 && type != "str"))
            return false;
        (stored == "0" ? withZeroResults : withOtherResults).Add(column);
        return !placeholders.Contains(column);
    }

    private bool SummarisesItsColumn(string formula) =>
        Summary().Match(formula) is { Success: true } summary && Position(summary.Groups[1].ValueSpan).Column == column;

    /// <summary>A total of its own column would be left out anyway, so it does no harm that it has no value.</summary>
    private void AddUncalculated(string formula)
    {
        var isTotal =
            formula.StartsWith("SUBTOTAL(", StringComparison.OrdinalIgnoreCase) || SummarisesItsColumn(formula);
        if (!isTotal)
            cells.AddUncalculated(line, column, formula.Length > 0 ? formula.TrimStart('=') : "…", isHidden);
    }
}
