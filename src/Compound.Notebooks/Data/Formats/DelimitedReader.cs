namespace Compound.Notebooks;

/// <summary>Reads CSV, TSV and bare columns.</summary>
internal static class DelimitedReader
{
    public static ClaimsTable Read(byte[] bytes, string name, string? compression, ReadOptions options)
    {
        var warnings = new List<string>();
        var (text, encoding) = TextDecoder.Decode(bytes, name, options.Encoding, warnings);
        if (options.Sheet is not null)
            warnings.Add($"A text file has no sheets, so {Notation.SheetOption} was ignored.");

        var start = text is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;
        var declared = Declared(text.AsSpan(start));
        if (declared is not null)
            start += text.AsSpan(start).IndexOfAny((byte)'\r', (byte)'\n');
        var separator = declared ?? SeparatorFinder.Find(text.AsSpan(start), name, options.DecimalMark);
        var (grid, strayQuoteLine) = CsvGrid.Read(text, separator, name, start);
        if (strayQuoteLine > 0)
            warnings.Add(
                Prose.Of($"A quote in row {strayQuoteLine} does not enclose its field, so it was read as plain text.")
            );

        var layout = (char)separator switch
        {
            ',' => "comma-separated",
            ';' => "semicolon-separated",
            '\t' => "tab-separated",
            ' ' => "space-separated",
            (char)CsvGrid.NoSeparator => "one column of",
            var other => $"'{other}'-separated",
        };
        var format = $"{layout} {encoding} text{(compression is null ? "" : $" ({compression})")}";
        var notation = new Notation(options.DecimalMark, options.Dates, DoubtsPoint: separator == ';');
        return TableBuilder.Build(grid, format, notation, warnings, sheet: null);
    }

    /// <summary>The separator that Excel's first line "sep=;" declares.</summary>
    private static byte? Declared(ReadOnlySpan<byte> text)
    {
        if (text is [(byte)'"', .. var unquoted])
            text = unquoted;
        var isDeclared =
            text.Length > 5
            && System.Text.Ascii.EqualsIgnoreCase(text[..4], "sep="u8)
            && text[4] is < 128 and not ((byte)'\r' or (byte)'\n' or (byte)'"')
            && !char.IsAsciiLetterOrDigit((char)text[4])
            && text.ContainsAny((byte)'\r', (byte)'\n');
        return isDeclared ? text[4] : null;
    }
}
