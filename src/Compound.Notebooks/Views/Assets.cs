using System.Reflection;
using System.Text;

namespace Compound.Notebooks;

/// <summary>The scripts, styles and fonts that the build embeds.</summary>
internal static class Assets
{
    private const string Folder = "assets/";
    private static readonly Assembly Own = typeof(Assets).Assembly;

    public static bool Has(string name) => Own.GetManifestResourceInfo(Folder + name) is not null;

    /// <summary>The names of the files in a folder.</summary>
    public static IEnumerable<string> In(string folder) =>
        Own.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder + folder, StringComparison.Ordinal))
            .Select(name => name[(Folder + folder).Length..])
            .Order(StringComparer.Ordinal);

    public static byte[] Bytes(string name) => Read(Own, Folder + name);

    public static string Text(string name) => Encoding.UTF8.GetString(Bytes(name));

    /// <summary>plotly.js, which Plotly.NET embeds.</summary>
    public static string PlotlyBundle()
    {
        var plotly = typeof(Plotly.NET.GenericChart).Assembly;
        var bundle = plotly
            .GetManifestResourceNames()
            .First(name => name.EndsWith(".min.js", StringComparison.Ordinal));
        return Encoding.UTF8.GetString(Read(plotly, bundle));
    }

    private static byte[] Read(Assembly assembly, string resource)
    {
        using var stream = assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
