using System.Buffers.Text;
using System.Text;
using System.Text.RegularExpressions;

namespace Compound.Cli.Reports;

/// <summary>Turns images into data URIs, so that a page holds them itself.</summary>
internal static partial class Images
{
    private const string Svg = "image/svg+xml";

    // In order of preference.
    private static readonly (string Type, string[] Extensions)[] Kinds =
    [
        ("image/png", [".png"]),
        ("image/jpeg", [".jpg", ".jpeg"]),
        (Svg, [".svg"]),
        ("image/gif", [".gif"]),
        ("image/webp", [".webp"]),
        ("image/avif", [".avif"]),
        ("image/bmp", [".bmp"]),
    ];

    /// <summary>The bundle's best image; null if it has no sound one.</summary>
    public static string? ToDataUri(MimeBundle bundle) =>
        Kinds
            .Where(kind => bundle.ContainsKey(kind.Type))
            .Select(kind => ToDataUri(kind.Type, bundle[kind.Type]))
            .FirstOrDefault(uri => uri is not null);

    /// <summary>The file's image; null if it is of no kind that a browser shows.</summary>
    public static string? FileToDataUri(string path) =>
        Kinds.FirstOrDefault(kind => kind.Extensions.Contains(Path.GetExtension(path).ToLowerInvariant())).Type
            is { } type
            ? ToDataUri(type, File.ReadAllBytes(path))
            : null;

    // SVG is text by the specification, but Jupyter's editors attach it in base64 like any other image.
    private static string? ToDataUri(string type, string content)
    {
        if (Base64.IsValid(content))
            return ToDataUri(type, Convert.FromBase64String(content));
        if (type != Svg)
            return null;
        var standalone = SvgWithoutNamespace().Replace(content.Trim(), "<svg xmlns=\"http://www.w3.org/2000/svg\"", 1);
        return ToDataUri(type, Encoding.UTF8.GetBytes(standalone));
    }

    private static string ToDataUri(string type, byte[] bytes) => $"data:{type};base64,{Convert.ToBase64String(bytes)}";

    [GeneratedRegex(@"(?<!<svg\b[\s\S]*)<svg\b(?![^>]*\sxmlns\s*=)")]
    private static partial Regex SvgWithoutNamespace();
}
