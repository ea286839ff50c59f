using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Compound.Notebooks;

/// <summary>Gives the text stored in an xlsx cell its meaning, by the workbook's strings, styles and calendar.</summary>
internal sealed partial class XlsxValues(List<string> sharedStrings, NumberMeaning[] styles, bool countsFrom1904)
{
    /// <summary>Excel counts a 29 February 1900, so the days before it are one out.</summary>
    private const int FalseLeapDay = 60;

    /// <summary>The serials of the years 100 to 9999 lie between these.</summary>
    private const double LeastSerial = -657_435,
        GreatestSerial = 2_958_465;

    /// <summary>The text of the element that the reader is on, without its phonetic guides. Leaves the reader on its end.</summary>
    public static string RichText(XmlReader xml)
    {
        var (text, depth) = ("", xml.Depth);
        if (xml.IsEmptyElement)
            return text;
        xml.Read();
        while (xml.Depth > depth)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "t" })
                text += xml.ReadElementContentAsString();
            else if (xml.LocalName == "rPh")
                xml.Skip();
            else
                xml.Read();
        }

        return Unescape(text);
    }

    /// <summary>A cell's number, date or text, from its stored text and its attributes t and s.</summary>
    public object Of(string stored, string? type, string? style) =>
        type switch
        {
            "s" => sharedStrings[int.Parse(stored, CultureInfo.InvariantCulture)],
            "b" => XlsxWorkbook.IsTrue(stored),
            "e" => "#N/A",
            "d"
                when stored.Contains('-')
                    && DateTimeOffset.TryParse(stored, CultureInfo.InvariantCulture, out var time) => time.DateTime,
            null
            or "n"
                when double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    && double.IsFinite(number) => Styled(number, style),
            _ => Unescape(stored),
        };

    private static string Unescape(string text) =>
        text.Contains("_x", StringComparison.Ordinal)
            ? Escape().Replace(text, match => ((char)Convert.ToInt32(match.Groups[1].Value, 16)).ToString())
            : text;

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

    private object Styled(double number, string? style)
    {
        var isStyled = uint.TryParse(style, CultureInfo.InvariantCulture, out var index) && index < styles.Length;
        if (!isStyled || styles[index] == NumberMeaning.Number)
            return number;
        var serial =
            countsFrom1904 ? number + SheetLayout.DaysFrom1900To1904
            : number is >= 0 and < FalseLeapDay ? number + 1
            : number;
        if (serial is <= LeastSerial or >= GreatestSerial + 1)
            return number;
        return styles[index] == NumberMeaning.Date ? DateTime.FromOADate(serial) : TimeSpan.FromDays(number);
    }
}
