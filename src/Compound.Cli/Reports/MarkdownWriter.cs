using System.Net;
using System.Text.RegularExpressions;
using Compound.Notebooks;
using Markdig;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Compound.Cli.Reports;

/// <summary>Markdown as Jupyter reads it: GitHub's, with formulas.</summary>
internal static partial class MarkdownWriter
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoLinks()
        .UseTaskLists()
        .UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
        .UsePreciseSourceLocation()
        .Build();

    // A browser makes a global of every id, and one of these would pass for a script that is already loaded.
    private static readonly string[] ScriptGlobals = ["Plotly", "katex", "CompoundNotebooks"];

    public static string ToProse(string markdown, Addresses addresses) =>
        $"<div class=\"prose\">{ToHtml(markdown, addresses)}</div>";

    public static string ToHtml(string markdown, Addresses addresses)
    {
        var formulas = Formulas.OfMarkdown(markdown, Masked(markdown));
        var html = ProseHtml.Clean(Markdown.ToHtml(formulas.Rest, Pipeline), formulas.PutBackAsText);
        html = Heading().Replace(html, heading => Anchored(heading, formulas));
        return formulas.PutBack(addresses.Resolve(html));
    }

    /// <summary>The text of the first top-level heading, if there is one.</summary>
    public static string? Title(string markdown) =>
        Markdown.Parse(markdown, Pipeline).OfType<HeadingBlock>().FirstOrDefault(heading => heading.Level == 1)
            is { } title
        && TextOf(ProseHtml.Clean(Markdown.ToHtml(Slice(markdown, title.Span), Pipeline), value => value))
            is not ""
                and var text
            ? text
            : null;

    public static string FirstParagraph(string markdown) =>
        Markdown.Parse(markdown, Pipeline).OfType<ParagraphBlock>().FirstOrDefault() is { } paragraph
            ? Slice(markdown, paragraph.Span)
            : "";

    private static string Slice(string text, SourceSpan span) => text[span.Start..Math.Min(span.End + 1, text.Length)];

    private static string TextOf(string html) => WebUtility.HtmlDecode(Tag().Replace(html, "")).Trim();

    // A dollar sign in code, in an address or in a tag opens no formula, and no inline formula runs across code.
    private static string Masked(string markdown)
    {
        var masked = markdown.ToCharArray();
        void Mask(int start, int length, char filler) =>
            masked.AsSpan(start, Math.Clamp(length, 0, masked.Length - start)).Fill(filler);

        foreach (var node in Markdown.Parse(markdown, Pipeline).Descendants())
        {
            var (span, filler) = node switch
            {
                CodeBlock or CodeInline => (node.Span, '`'),
                AutolinkInline or LinkInline { IsAutoLink: true } => (node.Span, 'x'),
                LinkInline link => (link.UrlSpan, 'x'),
                LinkReferenceDefinition definition => (definition.UrlSpan, 'x'),
                _ => (SourceSpan.Empty, 'x'),
            };
            if (!span.IsEmpty)
                Mask(span.Start, span.Length, filler);
        }

        foreach (Match html in LiteralHtml().Matches(new string(masked)))
            Mask(html.Index, html.Length, 'x');
        return new string(masked);
    }

    // Jupyter's anchor is the heading's text with hyphens for spaces. That of VS Code and GitHub is in lower case, without punctuation.
    private static string Anchored(Match heading, Formulas formulas)
    {
        var (level, content) = (heading.Groups["level"].Value, heading.Groups["content"].Value);
        var anchor = formulas.PutBackAsText(TextOf(content)).Replace(' ', '-');
        var slug = string.Concat(anchor.ToLowerInvariant().Where(c => char.IsLetterOrDigit(c) || c is '-' or '_'));
        var id = ScriptGlobals.Contains(anchor) ? "" : $" id=\"{HtmlWriter.Escape(anchor)}\"";
        string[] names = id == "" ? [anchor, slug] : [slug];
        return $"<h{level}{id}>{string.Concat(names.Select(name => $"<a name=\"{name}\"></a>"))}{content}</h{level}>";
    }

    [GeneratedRegex(@"<h(?<level>[1-6])>(?<content>[\s\S]*?)</h\k<level>>")]
    private static partial Regex Heading();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"<(?<literal>code|pre|script|style)\b[\s\S]*?</\k<literal>>|<!--[\s\S]*?-->|" + HtmlTag.Pattern)]
    private static partial Regex LiteralHtml();
}
