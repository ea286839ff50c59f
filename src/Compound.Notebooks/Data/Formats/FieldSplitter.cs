namespace Compound.Notebooks;

/// <summary>
/// Splits UTF-8 text into a grid, in place. Unlike a strict CSV parser it lets a quote open a field only at the field's start,
/// and only if the field then closes properly, so that an inch sign or a ditto mark never swallows the rows below.
/// </summary>
internal sealed class FieldSplitter(byte[] text, byte separator)
{
    /// <summary>The separator of a file with one column: a byte that UTF-8 never uses.</summary>
    public const byte None = 0xFF;

    private const byte Quote = (byte)'"', Cr = (byte)'\r', Lf = (byte)'\n', Space = (byte)' ';

    // Splitting overwrites the text, so the row above is remembered only by its shape.
    private ulong shapeSoFar;
    private int fieldsSoFar;

    /// <summary>The first line with an opening quote that was taken as plain text; 0 if there is none.</summary>
    public int StrayQuoteLine { get; private set; }

    public CellGrid Split(string name, int start = 0, int line = 1)
    {
        var breaks = Math.Max(text.AsSpan().Count(Lf), text.AsSpan().Count(Cr));
        if (breaks > ReadLimits.Rows + 1000 && FilledLines() > ReadLimits.Rows + 1000) throw ReadLimits.TooLong(name);
        var rows = Math.Min(Math.Min(breaks, text.Length / 2), ReadLimits.Rows) + 1;
        var grid = new CellGrid(name, text, rows, (int)Math.Min(rows + text.AsSpan().Count(separator), Math.Min(32L * rows, 1 << 25)));
        for (var at = start; at < text.Length; at++, line++)
        {
            var first = line;
            (shapeSoFar, fieldsSoFar) = (0, 0);
            while (true)
            {
                at = Field(grid, at, ref line);
                if (at == text.Length || text[at] != separator) break;
                at++;
            }

            grid.EndRow(first);
            if (at + 1 < text.Length && text[at] == Cr && text[at + 1] == Lf) at++;
        }

        return grid;
    }

    private static ulong Shape(ReadOnlySpan<byte> field, int index) =>
        field.TrimStart(Space) is [>= (byte)'0' and <= (byte)'9', ..] ? 1UL << index : 0;

    private int FilledLines()
    {
        var lines = 0;
        for (var i = 1; i < text.Length; i++) lines += text[i] is Cr or Lf && text[i - 1] is not (Cr or Lf) ? 1 : 0;
        return lines;
    }

    /// <summary>Adds the field at a position, and returns the position of the separator or line end after it.</summary>
    private int Field(CellGrid grid, int at, ref int line)
    {
        var bytes = text;
        while (at < bytes.Length && bytes[at] == Space) at++;
        if (at + 3 < bytes.Length && bytes[at] == 0xEF && bytes[at + 1] == 0xBB && bytes[at + 2] == 0xBF) at += 3;
        if (at < bytes.Length && bytes[at] == Quote)
        {
            var (close, next) = Closing(at);
            var content = close < 0 ? default : bytes.AsSpan(at + 1, close - at - 1);
            var breaks = content.ContainsAny(Cr, Lf) ? content.Count(Lf) + content.Count(Cr) - content.Count("\r\n"u8) : 0;
            if (close >= 0 && (breaks == 0 || !SwallowsRow(at)))
            {
                line += breaks;

                // In a single column, "" is how a writer tells a missing value from an empty line.
                Add(grid, content.IsEmpty && separator == None ? "NA"u8 : Unescaped(content));
                return next;
            }

            if (StrayQuoteLine == 0) StrayQuoteLine = line;
        }

        var (end, stop) = (at, separator);
        while (end < bytes.Length && bytes[end] != stop && bytes[end] is not (Cr or Lf)) end++;
        Add(grid, bytes.AsSpan(at, end - at));
        return end;
    }

    private void Add(CellGrid grid, ReadOnlySpan<byte> field)
    {
        if (!field.IsEmpty && char.IsAsciiDigit((char)field[0])) shapeSoFar |= 1UL << fieldsSoFar;
        fieldsSoFar++;
        grid.Add(field);
    }

    /// <summary>The quote that closes a field, and the separator or line end after it; −1 if the next quote closes nothing.</summary>
    private (int Close, int Next) Closing(int open)
    {
        for (var at = open + 1; text.AsSpan(at).IndexOf(Quote) is >= 0 and var distance;)
        {
            var close = at + distance;
            at = close + 1;
            if (at < text.Length && text[at] == Quote)
            {
                at++;
                continue;
            }

            while (at < text.Length && text[at] == Space && separator != Space) at++;
            return at == text.Length || text[at] == separator || text[at] is Cr or Lf ? (close, at) : (-1, 0);
        }

        return (-1, 0);
    }

    /// <summary>Whether, with the quote as plain text, this line and the next have as many fields, and numbers in the same ones.</summary>
    private bool SwallowsRow(int open)
    {
        var rest = text.AsSpan(open);
        var end = rest.IndexOfAny(Cr, Lf);
        var below = rest[end..].TrimStart("\r\n"u8);
        if (below.IndexOfAny(Cr, Lf) is >= 0 and var length) below = below[..length];

        var (shape, fields, shapeBelow, fieldsBelow) = (shapeSoFar, fieldsSoFar, 0UL, 0);
        foreach (var field in rest[..end].Split(separator)) shape |= Shape(rest[field], fields++);
        foreach (var field in below.Split(separator)) shapeBelow |= Shape(below[field], fieldsBelow++);
        var others = ~(1UL << fieldsSoFar);
        return fields == fieldsBelow && (shape & others) == (shapeBelow & others) && (shape & others) != 0;
    }

    private static Span<byte> Unescaped(Span<byte> content)
    {
        if (!content.Contains(Quote)) return content;
        var length = 0;
        for (var i = 0; i < content.Length; i++)
        {
            content[length++] = content[i];
            if (content[i] == Quote) i++;
        }

        return content[..length];
    }
}
