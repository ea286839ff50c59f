using System.IO.Compression;
using SharpCompress.Crypto;

namespace Compound.Notebooks;

/// <summary>A zip archive whose sizes and checksums have been checked: an xlsx workbook, or one packed file.</summary>
internal sealed class ZipPackage
{
    private readonly Dictionary<string, ZipArchiveEntry> files = new(StringComparer.OrdinalIgnoreCase);
    private readonly string name;

    public ZipPackage(byte[] bytes, string name)
    {
        this.name = name;
        try
        {
            var entries = new ZipArchive(new MemoryStream(bytes)).Entries;

            // ZipArchive never yields more than an entry declares, so the declared sizes bound the work.
            if (entries.Sum(entry => (double)entry.Length) > ReadLimits.Bytes)
                throw ReadLimits.TooLarge(name, unpacked: true);
            if (entries.Any(entry => entry.IsEncrypted))
                throw WorkbookReader.Locked(name);
            foreach (var entry in entries)
            {
                var path = entry.FullName.Replace('\\', '/').TrimStart('/');
                if (IsLitter(path))
                    continue;
                CheckContents(entry);
                files[path] = entry;
            }
        }
        catch (Exception fault) when (Damage.Explains(fault))
        {
            throw new InputException($"{name} is damaged or cut short: its zip compression cannot be undone.", fault);
        }

        if (ForeignFormat() is { } format)
            throw ForeignFormats.Refusal(name, format);
    }

    public bool IsWorkbook => Has("_rels/.rels") || Has("xl/workbook.xml");

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    public bool Has(string path) => files.ContainsKey(path);

    public Stream Open(string path) => files[path].Open();

    public byte[] OnlyFile()
    {
        if (files.Count != 1)
        {
            throw new InputException(
                files.Count == 0
                    ? $"{name} is an empty zip archive."
                    : $"{name} is a zip archive of several files: {CellText.List(files.Keys)}. Unpack it, and name one."
            );
        }

        var entry = files.Values.Single();
        var contents = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(contents);
        return contents;
    }

    /// <summary>A folder, or what macOS adds to an archive.</summary>
    private static bool IsLitter(string path) =>
        path.EndsWith('/')
        || path.StartsWith("__MACOSX/", StringComparison.Ordinal)
        || path.EndsWith(".DS_Store", StringComparison.Ordinal);

    /// <summary>ZipArchive checks neither the checksum nor that an entry is as long as it declares.</summary>
    private static void CheckContents(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        using var checksum = new Crc32Stream(Stream.Null);
        var (block, length) = (new byte[1 << 14], 0L);
        for (int read; (read = stream.Read(block)) > 0; length += read)
            checksum.Write(block, 0, read);
        if (checksum.Crc != entry.Crc32 || length != entry.Length)
            throw new InvalidDataException($"{entry.FullName} fails its checksum.");
    }

    private string? ForeignFormat() =>
        Has("xl/workbook.bin") ? "a binary Excel workbook (xlsb)"
        : Has("content.xml") && Has("mimetype") ? "an OpenDocument file (ods or odt)"
        : Has("Index/Document.iwa") ? "an Apple Numbers file"
        : Has("word/document.xml") ? "a Word document"
        : Has("ppt/presentation.xml") ? "a PowerPoint presentation"
        : null;
}
