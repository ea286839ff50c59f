using Compound.Cli.Reports;
using static Compound.Tests.Cli.NotebookFolder;

namespace Compound.Tests.Cli;

/// <summary>The imports, packages and languages of a user's notebook under <c>compound run</c>.</summary>
[Collection(nameof(WithKernel))]
public sealed class OwnCodeTests : IDisposable
{
    private const string FirstSetUp = """
        #!csharp

        #r "lib/MathNet.Numerics.dll"
        #r "lib/Compound.Core.dll"
        #r "lib/Compound.Notebooks.dll"

        #!csharp

        using Compound;
        using Compound.Notebooks;

        NotebookExtension.Load(Microsoft.DotNet.Interactive.Kernel.Root);
        """;

    private readonly NotebookFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("my-setup.dib", "my-setup.dib", "#!csharp\n\nrate = 5;")]
    [InlineData(
        "setup.dib",
        "setup.dib",
        "#!meta\n\n{\"kernelInfo\":{\"defaultKernelName\":\"csharp\"}}\n\n#!csharp\r\nrate = 5;"
    )]
    [InlineData("my files/rates.csx", "--file \"my files/rates.csx\"", "rate = 5;")]
    [InlineData("b.ipynb", "b.ipynb", """{"cells":[{"cell_type":"code","source":["rate =\n","5;"]}]}""")]
    public void An_import_runs_where_it_stands(string file, string argument, string text)
    {
        folder.Write(file, text);
        Assert.Contains(">rate=10", folder.Shown($"var rate = 1;\n#!import {argument}\n$\"rate={{2 * rate}}\""));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Our_set_up_needs_no_lib_under_any_name_and_the_lines_added_to_it_run(bool isTodays)
    {
        var ours = isTodays ? File.ReadAllText(Path.Combine(Notebook.Bundled, "setup.dib")) : FirstSetUp;
        folder.Write("start.dib", $"#!csharp\nvar before = 6;\n{ours}\nvar after = 7;\nConsole.Write(before * after);");
        var shown = folder.Shown("#!import start.dib");
        Assert.StartsWith("<main><pre class=\"output\"><samp>42</samp></pre>\n<nav", shown);
    }

    [Fact]
    public void A_nested_import_is_found_from_the_notebook_first_and_then_beside_its_importer()
    {
        folder.Write("sub/outer.dib", "#!markdown\n\n*Rates*\n\n#!csharp\n#!import both.dib\n#!import near.dib");
        folder.Write("both.dib", "Console.Write(\"top \");");
        folder.Write("sub/both.dib", "Console.Write(\"sub \");");
        folder.Write("sub/near.dib", "Console.Write(\"near\");");
        Assert.Matches("(?s)<em>Rates</em>.*>top near<", folder.Shown("#!import sub/outer.dib"));
    }

    [Theory]
    [InlineData("#!import gone-setup.dib", "There is no file 'gone-setup.dib' to import.")]
    [InlineData("#!import loop.dib", "in loop.dib: loop.dib is importing itself")]
    [InlineData("#!import bad.csx", "in bad.csx: (2,1): error CS0103")]
    [InlineData("#!import other.dib", "in other.dib: This code is in F#")]
    [InlineData("#!import model.py", "model.py cannot be imported")]
    [InlineData("#r \"nuget: Compound.Notebooks.Extras, 1.0\"", "The package Compound.Notebooks.Extras is not one")]
    [InlineData("var x = 1;\n#!pwsh\nls", "This code is in PowerShell")]
    [InlineData("#!time\n\nunknown", "(3,1): error CS0103")]
    public void What_cannot_run_fails_its_cell_in_one_line(string code, string cause)
    {
        folder.Write("loop.dib", "#!import ./loop.dib");
        folder.Write("bad.csx", "\nunknown");
        folder.Write("other.dib", "#!fsharp\nlet x = 1");
        folder.Write("model.py", "x = 1");
        var (status, error) = folder.Run("1", code);
        Assert.Equal(1, status);
        Assert.StartsWith($"compound: a.ipynb, cell 2: {cause}", error);
        Assert.DoesNotContain('\n', error);
    }

    [Theory]
    [InlineData("#!import setup.dib", "There is no setup.dib to import")]
    [InlineData("#r \"nuget: MathNet.Numerics, 4.15.0\"", "MathNet.Numerics 4.15.0 was asked for, and 5.")]
    public void What_is_done_otherwise_than_asked_is_said_on_the_page_and_the_terminal(string code, string warning)
    {
        var (status, error) = folder.Run(code);
        Assert.Equal(0, status);
        Assert.Contains($"cell 1: {warning}", error);
        Assert.Contains(warning, folder.Report());
    }

    [Fact]
    public void A_package_that_is_loaded_can_be_asked_for_and_used() =>
        Assert.Contains(
            ">[120]<",
            folder.Shown(
                "#i \"nuget: /a/feed\"\n#r \"nuget: Compound.Notebooks, 0.1.0-preview.1\"\n#r \"nuget: Plotly.NET.Interactive\"",
                "#r \"nuget: MathNet.Numerics, 5.0.0\"\n#r \"nuget:newtonsoft.json,*-*\"\n#r \"nuget: System.Text.Json\"\n"
                    + "Newtonsoft.Json.JsonConvert.SerializeObject(new[] { (int)MathNet.Numerics.SpecialFunctions.Factorial(5) })"
            )
        );

    [Fact]
    public void Markdown_html_and_timing_work_by_magic_command_and_by_metadata()
    {
        var shown = folder.Shown(
            "#!markdown\n*one*\n#!csharp\nstays prose",
            "#!html\n<b>two</b>\n#!csharp\n\"th\" + \"ree\"",
            Cell("code", "<i>four</i>", new { polyglot_notebook = new { kernelName = "html" } }),
            "#!time\n\"fi\" + \"ve\""
        );
        Assert.Matches(
            @"(?s)<em>one</em>.*stays prose.*<b>two</b>.*three.*<i>four</i>.*five.*Wall time: [\d.]+ms",
            shown
        );
    }

    [Fact]
    public void A_cell_whose_metadata_names_another_language_is_not_run_as_csharp()
    {
        var (status, error) = folder.Run(
            "1",
            Cell("code", "1 + 1", new { dotnet_interactive = new { language = "fsharp" } })
        );
        Assert.Equal(1, status);
        Assert.Contains("cell 2: This code is in F#", error);
    }

    [Theory]
    [InlineData("a.ipynb", """{"kernelspec":{"name":"python3","language":"python"}}""", "a.ipynb is in Python")]
    [InlineData("a.ipynb", """{"kernelspec":{"name":".net-fsharp"}}""", "a.ipynb is in F#")]
    [InlineData("a.ipynb", """{"language_info":{"name":"scala"}}""", "a.ipynb is in scala")]
    [InlineData("a.ipynb", "{\n\n", "a.ipynb is not a Jupyter notebook, or is damaged at line 3")]
    [InlineData("a.ipynb", "{}, \"worksheets\": []", "a.ipynb is in a notebook format from before 2015")]
    [InlineData("a.dib", "#!csharp", "one can run it with `#!import a.dib`")]
    [InlineData("a.csv", "claims", "a.csv is not a Jupyter notebook (.ipynb)")]
    public void Another_language_or_kind_of_file_is_refused_in_one_line(string name, string metadata, string cause)
    {
        var file = folder.Write(name, $$"""{"cells":[{"cell_type":"code","source":"1"}],"metadata":{{metadata}} }""");
        var (status, _, error) = Tool("run", file, "--out", folder["out"]);
        Assert.Equal(2, status);
        Assert.Contains(cause, error);
        Assert.DoesNotContain('\n', error.Trim());
    }

    [Fact]
    public void A_notebook_in_another_language_spares_its_neighbours()
    {
        folder.WriteNotebook("0.ipynb", ["1"], new { kernelspec = new { language = "R" } });
        folder.WriteNotebook("a.ipynb", ["Console.Write(6 * 7);"]);
        var (status, _, error) = Tool("run", folder[""], "--out", folder["out"]);
        Assert.Equal(1, status);
        Assert.Contains("0.ipynb, cell 1: This code is in R,", error);
        Assert.Contains(">42<", folder.Report());
    }
}
