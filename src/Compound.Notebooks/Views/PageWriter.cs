using System.Reflection;

namespace Compound.Notebooks;

/// <summary>Whole pages, which fetch nothing from the network.</summary>
internal static class PageWriter
{
    public static string Version =>
        typeof(PageWriter)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    public static string Write(string title, string body)
    {
        var styles = Assets.Text("page.css");
        var needs = PageScripts.NeedsOf(body);
        return $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{HtmlWriter.Escape(title)}</title><link rel="icon" href="data:,"><style>{styles}</style></head>
            <body>{body}{PageNotices.Fold(needs)}{PageScripts.Html(needs)}</body></html>

            """;
    }

    public static string Footer(params IEnumerable<string> lines) =>
        "<footer>"
        + string.Concat(
            lines
                .Prepend($"Made with Compound.Notebooks {Version}.")
                .Concat(
                    PageScripts.HasKatex
                        ? []
                        : ["This build had no npm, so formulas are drawn by KaTeX from its CDN and need the network."]
                )
                .Select(line => $"<p>{HtmlWriter.Escape(line)}</p>")
        )
        + "</footer>";
}
