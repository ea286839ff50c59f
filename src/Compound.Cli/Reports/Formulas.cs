using System.Text;
using System.Text.RegularExpressions;
using Compound.Notebooks;

namespace Compound.Cli.Reports;

/// <summary>
/// A text with its formulas lifted out. Markdig's own maths differs from Jupyter's, so each formula waits behind a placeholder while the
/// rest is written.
/// </summary>
internal sealed partial class Formulas
{
    private const string Dollars = """
        \$\$(?<display>[\s\S]+?)\$\$
        | (?<display>\\begin\{(?<environment>[A-Za-z]+\*?)\}
            (?>(?<inner>\\begin\{\k<environment>\}) | (?<-inner>\\end\{\k<environment>\}) | (?!\\end\{\k<environment>\})[\s\S])*
            \\end\{\k<environment>\})
        | \\[\\$]
        # Money is not maths: "5$ or 6$", "$5 or $x$", "US$ 5 or US$ 6" and "$5-$6" open no formula.
        | (?!(?<=\d)\$[\s,.;)/] | \$\ ?\d[^$\\^_=+<>]*\s(\$ | [A-Z]{1,3}\$\ \d))
          \$(?!\s*\$)(?<inline>(?>\\. | [^$`\n] | \n(?![ \t]*\n))+?)\$(?!\d)
        """;

    private readonly List<(string Source, string Html)> lifted = [];

    // The formulas are looked for in a copy of the text, of the same length, in which whatever cannot hold one is masked.
    private Formulas(string text, string masked, Regex pattern)
    {
        var (rest, done) = (new StringBuilder(), 0);
        foreach (Match match in pattern.Matches(masked))
        {
            var isDisplay = match.Groups["display"].Success;
            if (match.Groups[isDisplay ? "display" : "inline"] is not { Success: true } formula)
                continue;
            var latex = text.Substring(formula.Index, formula.Length);
            if (WithinQuotation().IsMatch(text, match.Index))
                latex = QuotationMarks().Replace(latex, "\n");
            rest.Append(text, done, match.Index - done).Append('\uE000').Append(lifted.Count).Append('\uE001');
            lifted.Add((text.Substring(match.Index, match.Length), ToHtml(latex, isDisplay)));
            done = match.Index + match.Length;
        }

        Rest = rest.Append(text, done, text.Length - done).ToString();
    }

    /// <summary>The text with a placeholder for each formula.</summary>
    public string Rest { get; }

    public static Formulas OfMarkdown(string markdown, string masked) => new(markdown, masked, InMarkdown());

    /// <summary>An output in LaTeX, which is text with formulas in it, or one bare formula.</summary>
    public static string LatexToHtml(string latex) =>
        new Formulas(latex, latex, InLatex()) is { lifted.Count: > 0 } formulas
            ? formulas.PutBack(HtmlWriter.Escape(formulas.Rest))
            : ToHtml(latex, isDisplay: true);

    /// <summary>Plain text, such as a title, with its formulas drawn.</summary>
    public static string TextToHtml(string text)
    {
        var formulas = OfMarkdown(text, text);
        return formulas.PutBack(HtmlWriter.Escape(formulas.Rest));
    }

    public string PutBack(string html) => Fill(html, formula => formula.Html);

    /// <summary>Puts the formulas back as they were typed, where only text can stand.</summary>
    public string PutBackAsText(string text) => Fill(text, formula => formula.Source);

    private static string ToHtml(string latex, bool isDisplay) => HtmlWriter.Math(KatexDialect.Of(latex), isDisplay);

    private string Fill(string text, Func<(string Source, string Html), string> form) =>
        Placeholder()
            .Replace(text, match =>
                int.Parse(match.Groups["index"].ValueSpan, provider: null) is var index && index < lifted.Count
                    ? form(lifted[index])
                    : match.Value
            );

    // In Markdown, LaTeX's own brackets need their backslashes doubled.
    [GeneratedRegex(
        @"\\\\\[(?<display>[\s\S]+?)\\\\\] | \\\\\((?<inline>.+?)\\\\\) |" + Dollars,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex InMarkdown();

    [GeneratedRegex(
        @"\\\[(?<display>[\s\S]+?)\\\] | \\\((?<inline>.+?)\\\) |" + Dollars,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex InLatex();

    [GeneratedRegex(@"\G(?<=^ *>.*)", RegexOptions.Multiline)]
    private static partial Regex WithinQuotation();

    [GeneratedRegex(@"\n( *>)+")]
    private static partial Regex QuotationMarks();

    [GeneratedRegex("\uE000(?<index>[0-9]{1,6})\uE001")]
    private static partial Regex Placeholder();
}
