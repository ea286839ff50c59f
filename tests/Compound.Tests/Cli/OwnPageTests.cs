using System.Text;
using System.Text.RegularExpressions;
using Compound.Cli.Reports;
using static Compound.Tests.Cli.NotebookFolder;

namespace Compound.Tests.Cli;

/// <summary>How a report shows the cells, images and outputs of a user's notebook.</summary>
[Collection(nameof(WithKernel))]
public sealed class OwnPageTests : IDisposable
{
    private const string Embedded = $"src=\"data:image/png;base64,{Png}\"";
    private readonly NotebookFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Attached_and_local_images_are_embedded_wherever_they_stand()
    {
        File.WriteAllBytes(folder.Write("my pictures/é.PNG", ""), Convert.FromBase64String(Png));
        var bundle = new Dictionary<string, string[]> { ["image/png"] = [Png[..20] + "\n", Png[20..]] };
        var attachments = new Dictionary<string, object> { ["a b.png"] = bundle };
        var shown = folder.Shown(
            Cell("markdown", "![](attachment:a%20b.png) <img src='attachment:a b.png'>", attachments: attachments),
            Cell(
                "markdown",
                "![](<my pictures/é.PNG>) <IMG width=9 src='my%20pictures/é.PNG?raw=1'> ![][x]\n\n[x]: my%20pictures/é.PNG"
            ),
            "HTML(\"<img src='my pictures/é.PNG'>\")"
        );
        Assert.Equal(6, shown.AsSpan().Count(Embedded));
        Assert.Contains(Embedded, File.ReadAllText(folder["out/index.html"]));
    }

    [Theory]
    [InlineData("![Losses](gone.png)", "Image “Losses” is not shown: gone.png was not found.")]
    [InlineData("![](attachment:p.png)", "attachment:p.png is not attached to this cell")]
    [InlineData("<img src=\"https://example.org/a.png\">", "a.png</a> is on the web")]
    [InlineData("![](notes.txt)", "notes.txt is not an image")]
    [InlineData("![](%3Cb%3E.png)", "&lt;b&gt;.png was not found")]
    public void An_image_that_cannot_be_embedded_is_replaced_by_the_reason(string markdown, string reason)
    {
        folder.Write("notes.txt", "private");
        var html = MarkdownWriter.ToHtml(markdown, new Addresses(folder[""], []));
        Assert.Contains(reason, html);
        Assert.DoesNotContain("<img", html);
    }

    [Fact]
    public void Links_lead_to_reports_and_files_from_where_the_report_is()
    {
        folder.Write("my claims.csv", "1");
        Notebook[] run = [new(folder["a.ipynb"], []), new(Path.GetFullPath(folder["sub/b c.ipynb"]), [])];
        var html = MarkdownWriter.ToHtml(
            "[](other.ipynb#Part) [](./sub/b%20c.ipynb) [](my%20claims.csv) [](https://example.org/x.ipynb) [](#Top)",
            new Addresses(folder["out"], run).From(run[0])
        );
        string[] targets =
        [
            "other.html#Part",
            "b%20c.html",
            "../my%20claims.csv",
            "https://example.org/x.ipynb",
            "#Top",
        ];
        Assert.All(targets, target => Assert.Contains($"href=\"{target}\"", html));
    }

    [Fact]
    public void A_raw_cell_is_text_unless_it_names_a_format()
    {
        var shown = folder.Shown(
            Cell("raw", new List<string> { "# *a*\n", "<b>" }),
            Cell("raw", "<u>b</u>", new { format = "text/html" }),
            Cell("raw", "\\newpage", new { format = "text/latex" }),
            Cell("raw", ".. note::", new { raw_mimetype = "text/restructuredtext" })
        );
        Assert.StartsWith("<main><pre class=\"raw\"># *a*\n&lt;b&gt;</pre><u>b</u><nav", shown);
        Assert.Contains("<title>a</title>", File.ReadAllText(folder["out/a.html"]));
    }

    [Fact]
    public void An_output_is_shown_in_the_richest_form_that_it_has()
    {
        const string Svg = "<svg xmlns=\"http://www.w3.org/2000/svg\"/>";
        (string Type, string Content, string Shown)[] forms =
        [
            ("text/html", "<b>h</b>", "<b>h</b>"),
            ("image/png", Png, Embedded),
            ("image/jpeg", "/9j/", "data:image/jpeg;base64,/9j/"),
            (
                "image/svg+xml",
                "<svg/>",
                "data:image/svg+xml;base64," + Convert.ToBase64String(Encoding.UTF8.GetBytes(Svg))
            ),
            ("text/markdown", "**m**", "<strong>m</strong>"),
            ("text/latex", "So \\(x<1\\) <b>", "So <span class=\"cn-math\">x&lt;1</span> &lt;b&gt;"),
            ("text/plain", "\e[31m<b>\e[0m", ">&lt;b&gt;</pre>"),
            ("application/json", "[1]", ">[1]</pre>"),
            ("application/pdf", "JVBE", "application/pdf cannot be shown"),
        ];
        foreach (var (i, best) in forms.Index())
        {
            var bundle = new MimeBundle(
                forms.Skip(i).Reverse().Select(form => KeyValuePair.Create(form.Type, form.Content))
            );
            Assert.Contains(best.Shown, OutputWriter.Write(bundle, new Addresses(folder[""], [])));
        }
    }

    [Fact]
    public void Outputs_reach_the_page_in_their_forms_and_with_their_last_values()
    {
        var shown = folder.Shown(
            $"\"{Png}\".DisplayAs(\"image/png\"); \"x^2\".DisplayAs(\"text/latex\");",
            "using Microsoft.DotNet.Interactive; var handle = KernelInvocationContext.Current.Display(\"early\", \"text/plain\");",
            "Console.Error.Write(\"<between>\"); handle.Update(\"late\");"
        );
        Assert.Contains(Embedded, shown);
        Assert.Matches("(?s)cn-display\">x\\^2<.*>late<.*&lt;between&gt;", shown);
        Assert.DoesNotContain("early", shown);
    }

    [Fact]
    public void Displayed_texts_stand_apart_and_the_consoles_pieces_join()
    {
        var shown = folder.Shown("display(\"12\"); Console.Write(3); Console.Write(4); \"56\"");
        var blocks = Regex.Matches(shown, "<pre class=\"output\">(?:<samp>)?([^<]*)");
        Assert.Equal(["12", "34", "56"], blocks.Select(block => block.Groups[1].Value));
    }

    [Fact]
    public void Links_pass_over_a_notebook_that_failed_and_the_index_draws_titles()
    {
        folder.WriteNotebook(
            "a.ipynb",
            [Cell("markdown", "# The $\\alpha$ <of> it\n\nSee [below](#Part).\n\n## Part")]
        );
        folder.WriteNotebook("b.ipynb", ["missing"]);
        folder.WriteNotebook("c.ipynb", ["1"]);
        Assert.Equal(1, Tool("run", folder[""], "--out", folder["out"]).Status);
        string Page(string name) => File.ReadAllText(folder[$"out/{name}.html"]);
        Assert.Contains("rel=\"next\" href=\"c.html\"", Page("a"));
        Assert.Contains("rel=\"prev\" href=\"a.html\"", Page("c"));
        Assert.Matches(
            @"<h3><a href=""a.html"">The <span class=""cn-math[^>]*>\\alpha</span> &lt;of&gt; it",
            Page("index")
        );
        Assert.Contains("href=\"a.html#Part\"", Page("index"));
    }

    [Fact]
    public void Tags_and_metadata_remove_or_fold_parts_of_cells_that_still_run()
    {
        static object Tagged(string code, string tag) => Cell("code", code, new { tags = new List<string> { tag } });
        var shown = folder.Shown(
            Tagged("var secret = 41;", "remove_cell"),
            Tagged("Console.Write(++secret);", "remove-input"),
            Tagged("\"un\" + \"wanted\"", "remove-output"),
            Cell("code", "\"folded\"", new { jupyter = new { source_hidden = true, outputs_hidden = true } })
        );
        Assert.Matches("(?s)>42<.*<details class=\"fold\"><summary>output</summary>[^/]*folded", shown);
        Assert.DoesNotMatch("secret|unwanted", folder.Report());
        Assert.Contains("<details class=\"cell\"><summary>code", folder.Report());
    }
}
