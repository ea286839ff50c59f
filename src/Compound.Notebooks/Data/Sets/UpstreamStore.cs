namespace Compound.Notebooks;

/// <summary>A file of an R package, pinned by its commit, size and SHA-256.</summary>
internal sealed record UpstreamFile(string Name, string Repository, string Commit, int Size, string Sha256);

/// <summary>Finds upstream files: in the data folder, then in the cache, then by download into the cache.</summary>
internal sealed class UpstreamStore(
    Uri baseAddress,
    string? dataFolder,
    string cacheFolder,
    Downloader downloader,
    bool isOffline = false
)
{
    // Once the host has proved unreachable, the other files asked of this store do not wait for it again.
    private string? outage;

    public static UpstreamStore FromEnvironment() =>
        new(
            new Uri("https://raw.githubusercontent.com/"),
            Settings.DataFolder,
            Settings.CacheFolder,
            new Downloader(TimeSpan.FromSeconds(60)) { Proxy = HttpClient.DefaultProxy },
            Settings.IsOffline
        );

    public bool Has(UpstreamFile file) =>
        Verified(dataFolder, file) is not null || Verified(cacheFolder, file) is not null;

    /// <summary>The file's checked contents.</summary>
    public byte[] Get(
        UpstreamFile file,
        string dataset,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var bytes = Verified(dataFolder, file) ?? Verified(cacheFolder, file);
        if (bytes is null)
        {
            var reason = isOffline ? "COMPOUND_OFFLINE forbids downloads" : outage;
            if (reason is null)
                (bytes, reason) = Download(file, progress, cancellation);
            if (bytes is null)
            {
                var isDamaged = new[] { dataFolder, cacheFolder }.Any(folder =>
                    folder is not null && File.Exists(Path.Combine(folder, file.Name))
                );
                if (isDamaged)
                    reason = $"the local copy of {file.Name} fails its checksum, and {reason}";
                throw new InputException(
                    $"The data set {dataset} is not available: {reason}. "
                        + $"Run `compound data fetch {dataset}` when online, or put {file.Name} in the folder that COMPOUND_DATA names."
                );
            }

            AtomicFile.Write(Path.Combine(cacheFolder, file.Name), stream => stream.Write(bytes));
        }

        progress?.Report(1);
        return bytes;
    }

    private static byte[]? Verified(string? folder, UpstreamFile file)
    {
        if (folder is null)
            return null;
        try
        {
            var path = Path.Combine(folder, file.Name);
            if (!File.Exists(path))
                return null;
            using var stream = File.OpenRead(path);
            var bytes = new byte[file.Size];
            stream.ReadExactly(bytes);
            return stream.ReadByte() < 0 && DataLog.Sha256(bytes) == file.Sha256 ? bytes : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private (byte[]? Bytes, string? Reason) Download(
        UpstreamFile file,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var address = new Uri(baseAddress, $"{file.Repository}/{file.Commit}/data/{file.Name}");

        // On the pool, so that blocking cannot deadlock a caller's synchronisation context.
        var (bytes, fault) = Task.Run(() => downloader.Get(address, file, progress, cancellation), cancellation)
            .GetAwaiter()
            .GetResult();
        outage = fault is { IsOutage: true } ? fault.Reason : null;
        return (bytes, fault?.Reason);
    }
}
