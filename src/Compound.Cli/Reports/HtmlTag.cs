using System.Net;
using System.Text.RegularExpressions;
using Compound.Notebooks;

namespace Compound.Cli.Reports;

/// <summary>A start or end tag, with its attributes decoded.</summary>
internal sealed class HtmlTag
{
    /// <summary>The pattern of one tag, as CommonMark has it.</summary>
    public const string Pattern =
        """<(?<end>/)?(?<name>[A-Za-z][A-Za-z0-9-]*)"""
        + """(?>\s+(?<key>[A-Za-z_:][\w.:-]*)(\s*=\s*("(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s"'<>`]+))|(?<value>)))*"""
        + """\s*(?<empty>/)?>""";

    /// <summary>Reads a match of <see cref="Pattern"/>.</summary>
    public HtmlTag(Match match)
    {
        Name = match.Groups["name"].Value.ToLowerInvariant();
        IsEnd = match.Groups["end"].Success;
        IsEmpty = match.Groups["empty"].Success;
        foreach (var (key, value) in match.Groups["key"].Captures.Zip(match.Groups["value"].Captures))
            Attributes.TryAdd(key.Value, WebUtility.HtmlDecode(value.Value));
    }

    public string Name { get; }

    public bool IsEnd { get; }

    /// <summary>Whether it is written as closing itself.</summary>
    public bool IsEmpty { get; }

    public OrderedDictionary<string, string> Attributes { get; } = new(StringComparer.OrdinalIgnoreCase);

    public override string ToString()
    {
        var attributes = Attributes.Select(attribute => $" {attribute.Key}=\"{HtmlWriter.Escape(attribute.Value)}\"");
        return IsEnd ? $"</{Name}>" : $"<{Name}{string.Concat(attributes)}{(IsEmpty ? " /" : "")}>";
    }
}
