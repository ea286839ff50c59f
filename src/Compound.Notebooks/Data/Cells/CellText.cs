using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Compound.Notebooks;

/// <summary>What a cell holds, judged alone.</summary>
internal enum CellKind
{
    Missing,
    Text,
    Number,
    Date,
}

/// <summary>Trims, classifies and shows the cells of a <see cref="CellGrid"/>.</summary>
internal static class CellText
{
    public const string Recalculate = "Open the file in a spreadsheet program, recalculate it and save it";

    private static readonly string[] MissingMarks =
    [
        "na",
        "n/a",
        "n.a.",
        "n.a",
        "nan",
        "null",
        "none",
        "missing",
        "<na>",
        "nat",
        "\\n",
        "-",
        "--",
        "–",
        "—",
        ".",
        "?",
        "#n/a",
        "#nv",
        "#div/0!",
        "#value!",
        "#ref!",
        "#num!",
        "#name?",
        "#null!",
    ];

    /// <summary>Drops spaces, control characters, no-break and zero-width spaces and byte-order marks from both ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty && text[0] is <= 32 or >= 0xC2)
        {
            Rune.DecodeFromUtf8(text, out var rune, out var size);
            if (!IsBlank(rune))
                break;
            text = text[size..];
        }

        while (!text.IsEmpty && text[^1] is <= 32 or >= 0x80)
        {
            Rune.DecodeLastFromUtf8(text, out var rune, out var size);
            if (!IsBlank(rune))
                break;
            text = text[..^size];
        }

        return text;
    }

    public static bool IsMissing(ReadOnlySpan<byte> cell)
    {
        if (cell.IsEmpty)
            return true;
        if (cell.Length > 7 || char.IsAsciiDigit((char)cell[0]))
            return false;
        Span<char> text = stackalloc char[7];
        text = text[..Encoding.UTF8.GetChars(cell, text)];
        foreach (var mark in MissingMarks)
        {
            if (text.Equals(mark, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    public static CellKind Kind(ReadOnlySpan<byte> cell) =>
        NumberText.Parse(cell).IsNumber ? CellKind.Number
        : IsMissing(cell) ? CellKind.Missing
        : DateText.Parse(cell).IsDate ? CellKind.Date
        : CellKind.Text;

    public static bool IsValue(ReadOnlySpan<byte> cell) => Kind(cell) >= CellKind.Number;

    /// <summary>Whether a cell is like "(EUR)" or "[days]".</summary>
    public static bool IsBracketed(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'(', .., (byte)')'] or [(byte)'[', .., (byte)']'];

    /// <summary>A cell as text. A spreadsheet's own number is written with the given decimal mark.</summary>
    public static string Show(ReadOnlySpan<byte> cell, char mark = '.') =>
        cell switch
        {
            [CellGrid.NumberTag, .. var bits] => BitConverter
                .ToDouble(bits)
                .ToString(CultureInfo.InvariantCulture)
                .Replace('.', mark),
            [CellGrid.DateTag, .. var bits] => DateText.Iso(new DateTime(BitConverter.ToInt64(bits))),
            _ => Encoding.UTF8.GetString(cell),
        };

    /// <summary>Text in quotes, short and on one line, for a message.</summary>
    public static string Quote(string? text) => $"\"{Brief(text ?? "")}\"";

    public static string Brief(string text) =>
        string.Concat(text.Take(50).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > 50 ? "…" : "");

    /// <summary>"a, b and c", cut short where there are many.</summary>
    public static string List(IReadOnlyCollection<string> names) =>
        Prose.List(
            names.Count > 30
                ? [.. names.Take(25).Select(Brief), Prose.Of($"{names.Count - 25} more")]
                : names.Select(Brief)
        );

    /// <summary>Text with its case, runs of spaces and the encoding of its accents made uniform.</summary>
    public static string Fold(string text)
    {
        if (!Ascii.IsValid(text))
        {
            // Normalize throws on unpaired surrogates and on U+FFFE.
            text = Encoding
                .UTF8.GetString(Encoding.UTF8.GetBytes(text))
                .Replace('\uFFFE', ' ')
                .Normalize(NormalizationForm.FormKC);
        }

        return string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();
    }

    /// <summary>A name without its case or spacing, so that "Close Amount" matches close_amount.</summary>
    public static string Key(string name) => string.Concat(Fold(name).Where(c => c is not (' ' or '_' or '-')));

    private static bool IsBlank(Rune rune) =>
        rune.Value is <= 32 or 0xFEFF or 0x200B or 0x200E or 0x200F || Rune.IsWhiteSpace(rune);
}
