using System.Text.RegularExpressions;

namespace Compound.Cli.Reports;

/// <summary>Rewrites the common LaTeX that Jupyter's MathJax reads and KaTeX does not.</summary>
internal static partial class KatexDialect
{
    public static string Of(string latex)
    {
        latex = EquationArray().Replace(latex, @"\begin{darray}{rcl}${rows}\end{darray}");
        latex = Multline().Replace(latex, "{gather*}");
        latex = Label().Replace(latex, "");
        latex = Reference().Replace(latex, match => $@"\text{{({match.Groups["label"].Value.Replace("_", @"\_")})}}");
        latex = Operator().Replace(latex, @"\gdef${name}{\operatorname${star}{${text}}}");
        latex = Command().Replace(latex, GlobalDefinition);
        return latex.Replace(@"\mbox{", @"\text{");
    }

    // MathJax keeps a definition for the rest of the page, and lets it replace one of its own.
    private static string GlobalDefinition(Match command)
    {
        var count = command.Groups["count"].Success ? command.Groups["count"].Value[0] - '0' : 0;
        return $@"\gdef{command.Groups["name"].Value}{string.Concat(Enumerable.Range(1, count).Select(i => $"#{i}"))}";
    }

    [GeneratedRegex(@"\\begin\{eqnarray\*?\}(?<rows>[\s\S]*?)\\end\{eqnarray\*?\}")]
    private static partial Regex EquationArray();

    [GeneratedRegex(@"(?<=\\begin|\\end)\{multline\*?\}")]
    private static partial Regex Multline();

    [GeneratedRegex(@"\\label\{[^{}]*\}")]
    private static partial Regex Label();

    [GeneratedRegex(@"\\(eq)?ref\{(?<label>[^{}]*)\}")]
    private static partial Regex Reference();

    [GeneratedRegex(@"\\DeclareMathOperator(?<star>\*?)\s*\{(?<name>\\[A-Za-z]+)\}\s*\{(?<text>[^{}]*)\}")]
    private static partial Regex Operator();

    [GeneratedRegex(
        @"\\(re)?newcommand\*?\s*\{?(?<name>\\[A-Za-z]+)\}?\s*(\[(?<count>[0-9])\])?\s*(?=\{)|\\def(?<name>\\[A-Za-z]+)"
    )]
    private static partial Regex Command();
}
