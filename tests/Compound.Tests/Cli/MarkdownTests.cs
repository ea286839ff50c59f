using System.Net;
using System.Text.RegularExpressions;
using Compound.Cli.Reports;

namespace Compound.Tests.Cli;

public class MarkdownTests
{
    [Theory]
    [InlineData("$a_1*b_2*c$s cost $5 or $6, `$x$` and $$x<y$$", "a_1*b_2*c", "x<y")]
    [InlineData("a $ a_1 * b_1 * c $ b", " a_1 * b_1 * c ")]
    [InlineData("It costs $5, and $x$ is $1$ or $2 \\times 3 $", "x", "1", "2 \\times 3 ")]
    [InlineData("| a | b |\n|---|---|\n| `$` | $P(X|Y)$ |", "P(X|Y)")]
    [InlineData(
        "\\begin{align*}\na_1 &= b_1 \\\\\nc &= $d$\n\\end{align*}",
        "\\begin{align*}\na_1 &= b_1 \\\\\nc &= $d$\n\\end{align*}"
    )]
    [InlineData(
        @"\begin{matrix}\begin{matrix}a\end{matrix}\end{matrix}",
        @"\begin{matrix}\begin{matrix}a\end{matrix}\end{matrix}"
    )]
    [InlineData(@"\\(a_1\\) and \\[b_1\\]", "a_1", "b_1")]
    [InlineData("> $$a\n> +b$$", "a\n +b")]
    [InlineData(@"<div title='$'>$\$5$</div>", @"\$5")]
    [InlineData(@"\begin{eqnarray}a&=&b\label{x}\end{eqnarray}", @"\begin{darray}{rcl}a&=&b\end{darray}")]
    [InlineData(
        @"$\newcommand{\E}[1]{E[#1]}\DeclareMathOperator{\V}{Var}$",
        @"\gdef\E#1{E[#1]}\gdef\V{\operatorname{Var}}"
    )]
    public void Formulas_are_found_where_jupyter_finds_them(string markdown, params string[] formulas) =>
        Assert.Equal(
            formulas,
            Regex
                .Matches(ToHtml(markdown), "class=\"cn-math[^>]*>([^<]*)")
                .Select(match => WebUtility.HtmlDecode(match.Groups[1].Value))
        );

    [Theory]
    [InlineData("\\$5 and $5 or $10", "$5 and $5 or $10")]
    [InlineData("5$ or 10$, US$ 5 and US$ 6, $5-$6", "5$ or 10$, US$ 5 and US$ 6, $5-$6")]
    [InlineData("Code:\n\n    $\"a\" + $\"b\"", "<code>$&quot;a&quot; + $&quot;b&quot;")]
    [InlineData("~~~\necho $a$b \\begin{x}\\end{x}\n~~~", "echo $a$b \\begin{x}\\end{x}")]
    [InlineData("[l](https://example.org/a$b$c)", "href=\"https://example.org/a$b$c\"")]
    [InlineData("<code>$a$</code>", "<code>$a$</code>")]
    [InlineData("![$x$](data:,)", "alt=\"$x$\"")]
    public void Money_code_and_addresses_hold_no_formula(string markdown, string html)
    {
        Assert.Contains(html, ToHtml(markdown));
        Assert.DoesNotContain("cn-math", ToHtml(markdown));
    }

    [Theory]
    [InlineData("~~no~~ H~2~O", "<p><del>no</del> H~2~O</p>")]
    [InlineData("A List<double>", "<p>A List&lt;double&gt;</p>")]
    [InlineData("<script>alert(1)</script>", "&lt;script&gt;alert(1)&lt;/script&gt;")]
    [InlineData("<!-- never closed", "&lt;!-- never closed")]
    [InlineData("<div style='color:red' hidden onclick='x()'>open", "<div style=\"color:red\" hidden=\"\">open</div>")]
    [InlineData("</div></main>shut", "&lt;/main&gt;shut")]
    [InlineData("[a](javascript:alert(1))", "<p><a>a</a></p>")]
    [InlineData("<style>p { display: none }</style>\n\na", "<p>a</p>")]
    public void Prose_is_formatted_but_stays_text_within_its_cell(string markdown, string html) =>
        Assert.Equal(html, ToHtml(markdown).Replace("\n", ""));

    [Theory]
    [InlineData("## Second part", "<h2 id=\"Second-part\"><a name=\"second-part\">")]
    [InlineData("#### 2. *Fit* & `run` (again)", "<h4 id=\"2.-Fit-&amp;-run-(again)\"><a name=\"2-fit--run-again\">")]
    [InlineData("The $x$ axis\n===", "<h1 id=\"The-$x$-axis\">")]
    [InlineData("## Plotly", "<h2><a name=\"Plotly\">")]
    public void A_heading_has_the_anchors_of_jupyter_and_of_vs_code(string markdown, string start) =>
        Assert.StartsWith(start, ToHtml(markdown));

    [Fact]
    public void The_title_is_the_first_heading_outside_code_as_plain_text() =>
        Assert.Equal("Fire & theft", MarkdownWriter.Title("```sh\n# a comment\n```\n# **Fire** & theft"));

    private static string ToHtml(string markdown) => MarkdownWriter.ToHtml(markdown, new Addresses(Root, []));
}
