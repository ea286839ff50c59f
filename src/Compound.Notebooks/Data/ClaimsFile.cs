namespace Compound.Notebooks;

/// <summary>Reads claims from files as people save them.</summary>
public static class ClaimsFile
{
    /// <summary>An .rds file in a zip archive has two layers of compression; nothing made in earnest has more than this.</summary>
    private const int MostLayers = 3;

    /// <summary>Reads CSV, TSV, a bare column of numbers, xlsx, xls, .rda or .rds. The contents decide the format, not the name.</summary>
    /// <param name="pathOrDatasetName">A file or, if there is no such file, the name of a data set.</param>
    /// <param name="options">Settles what the file leaves open.</param>
    /// <exception cref="InputException">The file is missing, damaged, not a table, beyond the limits or too large for the memory.</exception>
    public static ClaimsTable Read(string pathOrDatasetName, ReadOptions? options = null)
    {
        var path = pathOrDatasetName;
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("Name a file or a data set to read.");
        if (!File.Exists(path))
        {
            if (Datasets.Find(path) is { } dataset)
                return dataset.Load();
            if (Directory.Exists(path))
                throw new InputException($"{path} is a folder; name a file in it.");
            var hint = Datasets.Nearest(path) is { } near ? $" Did you mean the data set {near}?" : "";
            throw new InputException($"There is no file or data set named {path}.{hint}");
        }

        var name = Path.GetFileName(path);
        try
        {
            return Load(path, name, options);
        }
        catch (Exception fault) when (MemoryShortage.Caused(fault))
        {
            throw new InputException(MemoryShortage.Message($"read {name}"), fault);
        }
    }

    /// <summary>Reads a file's contents, which it may overwrite.</summary>
    internal static ClaimsTable Parse(byte[] bytes, string name, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        if (options.DecimalMark is not (null or '.' or ','))
            throw new InputException($"The decimal mark must be a point or a comma, not '{options.DecimalMark}'.");

        string? compression = null;
        for (var layers = 0; layers <= MostLayers; layers++)
        {
            if (Decompressor.Detect(bytes) is { } method)
            {
                (bytes, compression) = (Decompressor.Expand(bytes, method, name), method);
            }
            else if (ZipPackage.Recognises(bytes))
            {
                var package = new ZipPackage(bytes, name);
                if (package.IsWorkbook)
                    return WorkbookReader.ReadXlsx(package, name, options);
                (bytes, compression) = (package.OnlyFile(), "zip");
            }
            else
            {
                return ParseUnpacked(bytes, name, compression, options);
            }
        }

        throw new InputException($"{name} is compressed more than {MostLayers} times over. Unpack it first.");
    }

    private static ClaimsTable ParseUnpacked(byte[] bytes, string name, string? compression, ReadOptions options)
    {
        if (RParser.Recognises(bytes))
            return RDataReader.Read(bytes, name, compression, options);
        if (XlsWorkbook.Recognises(bytes))
            return WorkbookReader.ReadXls(bytes, name, options);
        ForeignFormats.Check(bytes, name);
        return DelimitedReader.Read(bytes, name, compression, options);
    }

    /// <summary>Apart from its caller, so that the file's bytes can be freed by the time that a lack of memory is reported.</summary>
    private static ClaimsTable Load(string path, string name, ReadOptions? options)
    {
        var (bytes, canReread) = Contents(path, name);
        var checksum = canReread ? DataLog.ChecksumOnDemand(path) : new Lazy<string>(DataLog.Sha256(bytes));
        var table = Parse(bytes, name, options);
        DataLog.Add(Path.GetFullPath(path), name, checksum);
        return table;
    }

    private static (byte[] Bytes, bool CanReread) Contents(string path, string name)
    {
        try
        {
            // Excel keeps an open file locked for writing, so anything less than full sharing fails on Windows.
            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                0
            );
            if (file.CanSeek && file.Length > 0)
            {
                if (file.Length > ReadLimits.Bytes)
                    throw ReadLimits.TooLarge(name);
                var bytes = GC.AllocateUninitializedArray<byte>((int)file.Length);
                file.ReadExactly(bytes);
                return (bytes, true);
            }

            using var piped = new MemoryStream();
            var block = new byte[1 << 16];
            for (int read; (read = file.Read(block)) > 0; )
            {
                if (piped.Length + read > ReadLimits.Bytes)
                    throw ReadLimits.TooLarge(name);
                piped.Write(block, 0, read);
                if (file.CanSeek)
                    break; // A device has no length and may have no end.
            }

            return (piped.ToArray(), false);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw new InputException($"{name} cannot be read: {fault.Message}", fault);
        }
    }
}
