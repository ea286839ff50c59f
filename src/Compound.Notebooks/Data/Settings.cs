namespace Compound.Notebooks;

/// <summary>What the environment's variables say about downloads.</summary>
internal static class Settings
{
    public static string? DataFolder => Variable("COMPOUND_DATA");

    public static string CacheFolder => Variable("COMPOUND_CACHE") ?? Path.Combine(UserCache(), "compound");

    public static bool IsOffline =>
        Variable("COMPOUND_OFFLINE")?.ToLowerInvariant() is not (null or "0" or "false" or "no");

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private static string UserCache()
    {
        const Environment.SpecialFolderOption AsIs = Environment.SpecialFolderOption.DoNotVerify;
        if (OperatingSystem.IsWindows())
            return Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, AsIs);
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, AsIs);
        if (OperatingSystem.IsMacOS())
            return Path.Combine(home, "Library", "Caches");
        return Variable("XDG_CACHE_HOME") ?? (home.Length > 0 ? Path.Combine(home, ".cache") : Path.GetTempPath());
    }
}
