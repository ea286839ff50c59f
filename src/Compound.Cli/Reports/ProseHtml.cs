using System.Text.RegularExpressions;
using Compound.Notebooks;

namespace Compound.Cli.Reports;

/// <summary>
/// Keeps the HTML of a Markdown cell to formatting, and within the cell. As in Jupyter, no script runs and no style sheet applies.
/// What only looks like a tag, as in <c>List&lt;double&gt;</c>, stays text.
/// </summary>
internal static partial class ProseHtml
{
    private static readonly string[] NeedNoEnd = "br col dd dt hr img input li p tbody td tfoot th thead tr wbr".Split(
        ' '
    );

    private static readonly string[] NeedAnEnd = (
        "a abbr article aside audio b big blockquote caption center cite code colgroup del details dfn div dl em figcaption figure font "
        + "h1 h2 h3 h4 h5 h6 i ins kbd label mark ol pre q s samp section small span strike strong sub summary sup table tt u ul var video "
        + "svg g defs marker path circle ellipse line polygon polyline rect text tspan"
    ).Split(' ');

    /// <summary>Cleans the HTML, and passes each attribute's value through <paramref name="restore"/>.</summary>
    public static string Clean(string html, Func<string, string> restore)
    {
        Stack<string> open = [];
        var cleaned = Markup()
            .Replace(html, match =>
            {
                if (match.Groups["unseen"].Success)
                    return "";
                var tag = new HtmlTag(match);
                if (!NeedNoEnd.Contains(tag.Name) && !NeedAnEnd.Contains(tag.Name))
                    return HtmlWriter.Escape(match.Value);
                if (tag.IsEnd)
                    return NeedNoEnd.Contains(tag.Name) ? tag.ToString() : CloseUpTo(tag.Name, open);
                CleanAttributes(tag, restore);
                if (NeedNoEnd.Contains(tag.Name))
                    return tag.ToString();

                // Only within SVG does a browser take a tag as closing itself.
                if (!tag.IsEmpty)
                    open.Push(tag.Name);
                return tag.IsEmpty && !open.Contains("svg") ? $"{tag}</{tag.Name}>" : tag.ToString();
            });
        return cleaned + string.Concat(open.Select(name => $"</{name}>"));
    }

    private static void CleanAttributes(HtmlTag tag, Func<string, string> restore)
    {
        foreach (var (key, value) in tag.Attributes.ToArray())
        {
            var isScript =
                key.StartsWith("on", StringComparison.OrdinalIgnoreCase)
                || string.Concat(value.Where(c => c > ' '))
                    .StartsWith("javascript:", StringComparison.OrdinalIgnoreCase);
            if (isScript)
                tag.Attributes.Remove(key);
            else
                tag.Attributes[key] = restore(value);
        }
    }

    private static string CloseUpTo(string name, Stack<string> open)
    {
        if (!open.Contains(name))
            return "";
        var ends = "";
        while (open.Pop() is var inner && inner != name)
            ends += $"</{inner}>";
        return $"{ends}</{name}>";
    }

    [GeneratedRegex(
        @"(?<unseen><!--[\s\S]*?-->|<style\b[\s\S]*?</style>)|" + HtmlTag.Pattern + "|<",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Markup();
}
