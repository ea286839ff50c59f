namespace Compound.Notebooks;

/// <summary>Names the formats that claims come in but that are not read.</summary>
internal static class ForeignFormats
{
    private const string Resave = "Save it as CSV, xlsx, xls, .rda or .rds.";

    public static InputException Refusal(string name, string format) =>
        new($"{name} is {format}, which cannot be read. {Resave}");

    /// <summary>Refuses a file that starts with the signature of such a format.</summary>
    public static void Check(ReadOnlySpan<byte> bytes, string name)
    {
        if (Archive(bytes) is { } archive)
            throw new InputException($"{name} is {archive}, which cannot be read. Unpack it first.");
        if (Table(bytes) is { } format)
            throw Refusal(name, format);
    }

    private static string? Archive(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "a 7z archive",
            [0x04, 0x22, 0x4D, 0x18, ..] => "an lz4 file",
            [0x1F, 0x9D, ..] => "a compress (.Z) file",
            [0x5D, 0, 0, ..] => "an lzma file",
            _ when bytes.StartsWith("Rar!\u001A"u8) => "a RAR archive",
            _ when Has(bytes, 257, "ustar\0"u8) || Has(bytes, 257, "ustar  \0"u8) => "a tar archive",
            _ => null,
        };

    private static string? Table(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "an HDF5 file",
            [0x80, >= 2 and <= 5, .., (byte)'.'] => "a Python pickle",
            [>= 113 and <= 115, 1 or 2, 1, 0, ..] => "a Stata file",
            _ when bytes.StartsWith("<stata_dta>"u8) => "a Stata file",
            _ when bytes.StartsWith("PAR1"u8) && bytes.EndsWith("PAR1"u8) => "a Parquet file",
            _ when bytes.StartsWith("ARROW1\0"u8) || bytes.StartsWith("FEA1\0"u8) => "an Arrow or Feather file",
            _ when bytes.StartsWith("$FL2@"u8) || bytes.StartsWith("$FL3@"u8) => "an SPSS file",
            _ when bytes.StartsWith("HEADER RECORD*******LIB"u8) => "a SAS transport file",
            _ when Has(bytes, 12, [0xC2, 0xEA, 0x81, 0x60, 0xB3, 0x14, 0x11, 0xCF]) => "a SAS data set",
            _ when bytes.StartsWith("SQLite format 3\0"u8) => "an SQLite database",
            _ when Has(bytes, 4, "Standard Jet DB"u8) || Has(bytes, 4, "Standard ACE DB"u8) => "an Access database",
            _ when bytes.StartsWith("ID;P"u8) && bytes.IndexOf("\nC;"u8) >= 0 => "a SYLK spreadsheet",
            _ when bytes.StartsWith("TABLE\n0,1\n"u8) || bytes.StartsWith("TABLE\r\n0,1\r\n"u8) => "a DIF spreadsheet",
            _ => null,
        };

    private static bool Has(ReadOnlySpan<byte> bytes, int offset, ReadOnlySpan<byte> signature) =>
        bytes.Length > offset && bytes[offset..].StartsWith(signature);
}
