using System.IO.Compression;
using System.Text;
using Compound.Notebooks;

namespace Compound.Tests.Data;

internal static class TestFiles
{
    public static ClaimsTable Csv(string text, ReadOptions? options = null) =>
        Parse(Encoding.UTF8.GetBytes(text), options);

    /// <summary>Reads CSV that has bars between its lines.</summary>
    public static ClaimsTable Table(string rows) => Csv(rows.Replace('|', '\n') + "\n");

    public static ClaimsTable Parse(byte[] bytes, ReadOptions? options = null) =>
        ClaimsFile.Parse(bytes, "claims.csv", options);

    public static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);

    public static object?[] Cells(this ClaimsTable table, string column) => [.. table[column].Cast<object?>()];

    /// <summary>A table as CSV, with bars between its lines.</summary>
    public static string Lines(this ClaimsTable table) => ResultTable.Of(table).ToCsv().TrimEnd().Replace('\n', '|');

    /// <summary>A zip archive that stores its files as they are.</summary>
    public static byte[] Zip(params (string Path, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, text) in files)
            {
                using var entry = archive.CreateEntry(path, CompressionLevel.NoCompression).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }
}
