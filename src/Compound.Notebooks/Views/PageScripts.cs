using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Compound.Notebooks;

/// <summary>What a page may need a library for.</summary>
[Flags]
internal enum PageNeeds
{
    None = 0,
    Charts = 1,
    Formulas = 2,
    Computing = 4,
    All = Charts | Formulas | Computing,
}

/// <summary>
/// The script that styles and draws views, with the libraries that it needs packed inside it. It puts its styles in the document's head,
/// so that they outlive a notebook's set-up cell.
/// </summary>
internal static partial class PageScripts
{
    private const string KatexCdn = "https://cdn.jsdelivr.net/npm/katex@0.19.1/dist/katex.min";

    private const string RuntimeFolder = "runtime/";

    /// <summary>Our own scripts, which share one scope. The last starts the work.</summary>
    private static readonly string[] OwnScripts =
    [
        "unpack.js",
        "libraries.js",
        "engine.js",
        "whatif.js",
        "whatif-controls.js",
        "whatif-live.js",
        "views.js",
    ];

    public static bool HasKatex => Assets.Has("katex.min.js");

    private static string PackedPlotly => field ??= Pack(Assets.PlotlyBundle());

    private static string PackedKatex => field ??= Pack(Assets.Text("katex.min.js"));

    private static string PackedKatexStyles =>
        field ??= Pack(FontSources().Replace(Assets.Text("katex.min.css"), font => InlineFont(font.Groups[1].Value)));

    /// <summary>The files of Compound.Browser, by name. The build has gzipped them.</summary>
    private static string PackedRuntime =>
        field ??= $"{{{string.Join(",\n", Assets.In(RuntimeFolder).Select(RuntimeFile))}}}";

    public static PageNeeds NeedsOf(string html) =>
        (html.Contains("cn-chart") ? PageNeeds.Charts : PageNeeds.None)
        | (html.Contains("cn-math") ? PageNeeds.Formulas : PageNeeds.None)
        | (html.Contains(WhatIfWriter.LiveAttribute) ? PageNeeds.Computing : PageNeeds.None);

    /// <summary>The script as elements of a page.</summary>
    public static string Html(PageNeeds needs = PageNeeds.All)
    {
        var fromCdn =
            needs.HasFlag(PageNeeds.Formulas) && !HasKatex
                ? $"<link rel=\"stylesheet\" href=\"{KatexCdn}.css\"><script src=\"{KatexCdn}.js\"></script>"
                : "";
        return $"{fromCdn}<script>{Code(needs)}</script>";
    }

    /// <summary>The script as bare JavaScript. Running it again only draws what is new.</summary>
    public static string Code(PageNeeds needs = PageNeeds.All)
    {
        var libraries = Libraries(needs).Select(library => $"{library.Name}: {library.Literal}");
        return $$"""
            (function (version, styles, packed) {
            {{string.Join('\n', OwnScripts.Select(Assets.Text))}}
            })({{Quoted(PageWriter.Version)}}, {{Quoted(Assets.Text("views.css"))}}, {
            {{string.Join(",\n", libraries)}}
            });
            """;
    }

    private static IEnumerable<(string Name, string Literal)> Libraries(PageNeeds needs)
    {
        if (needs.HasFlag(PageNeeds.Charts))
            yield return ("plotly", PackedPlotly);
        if (needs.HasFlag(PageNeeds.Formulas) && HasKatex)
        {
            yield return ("katex", PackedKatex);
            yield return ("katexStyles", PackedKatexStyles);
        }

        if (needs.HasFlag(PageNeeds.Computing))
        {
            yield return ("worker", Quoted(Assets.Text("unpack.js") + Assets.Text("worker.js")));
            yield return ("runtime", PackedRuntime);
        }
    }

    private static string RuntimeFile(string gzipped) =>
        $"{Quoted(Path.GetFileNameWithoutExtension(gzipped))}: {InBase64(Assets.Bytes(RuntimeFolder + gzipped))}";

    private static string Quoted(string text) => JsonSerializer.Serialize(text);

    /// <summary>Text as the JavaScript string that <c>unpack</c> reads.</summary>
    private static string Pack(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return InBase64(packed.ToArray());
    }

    private static string InBase64(byte[] bytes) => $"\"{Convert.ToBase64String(bytes)}\"";

    private static string InlineFont(string file) =>
        $"src:url(data:font/woff2;base64,{Convert.ToBase64String(Assets.Bytes(file))}) format('woff2')";

    [GeneratedRegex(@"src:url\(fonts/([\w-]+\.woff2)\)[^;}]*")]
    private static partial Regex FontSources();
}
