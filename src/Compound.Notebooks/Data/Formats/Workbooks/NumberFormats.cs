using System.Text.RegularExpressions;

namespace Compound.Notebooks;

/// <summary>What a spreadsheet's number stands for, which only its format tells.</summary>
internal enum NumberMeaning
{
    Number,
    Date,
    Duration,
}

/// <summary>Reads the number formats of ECMA-376, part 1, 18.8.30 and 18.8.31.</summary>
internal static partial class NumberFormats
{
    /// <summary>The formats that a file names by number alone. Those from 27 to 36 and from 50 are East Asian and Thai.</summary>
    public static NumberMeaning Of(int builtIn) =>
        builtIn switch
        {
            46 or 79 => NumberMeaning.Duration,
            (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) or (>= 71 and <= 81) =>
                NumberMeaning.Date,
            _ => NumberMeaning.Number,
        };

    public static NumberMeaning Of(string code)
    {
        var symbols = Decoration().Replace(code, "").Split(';')[0].ToUpperInvariant();
        return symbols.Contains('[') ? NumberMeaning.Duration
            : symbols.AsSpan().ContainsAny("0#?") ? NumberMeaning.Number
            : symbols.AsSpan().ContainsAny("YMDHS") ? NumberMeaning.Date
            : NumberMeaning.Number;
    }

    /// <summary>Literal text, padding, fractions of a second, and every bracket but elapsed time: colours, conditions, locales.</summary>
    [GeneratedRegex(
        """(?i)"[^"]*"|[\\_*].|(?<=s\]?)[.,]0+|\[(?!(h+|m+|s+)\])[^\]]*\]""",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex Decoration();
}
