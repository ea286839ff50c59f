namespace Compound.Tests.Cli;

public class CommandTests
{
    [Theory]
    [InlineData("eval|gama(shape=1)", "gamma")]
    [InlineData("eval|gamma(shape=1, rate=1)|--at|1,x", "'x'")]
    [InlineData("eval|gamma(shape=1, rate=1)|--levels|99.5", "(0, 1)")]
    [InlineData("eval|gamma(shape=1, rate=1)|--colour|red", "--colour")]
    [InlineData("fit|gamma|nowhere.csv", "nowhere.csv")]
    [InlineData("fit|gamma|swedish-30|--amount|paid", "payment")]
    [InlineData("fit|gamma|swedish-30|--amount|payment|--method|best", "'best'")]
    [InlineData("fit|poisson|swedish-30|--count|payment", "row 1")]
    [InlineData("fit|gamma", "compound --help")]
    [InlineData("data|export|nothing|out.csv", "swedish-30")]
    [InlineData("run|nowhere", "nowhere")]
    [InlineData("run|--set|colour=red", "no notebook here has a parameter 'colour'")]
    [InlineData("run|--set|seed=1; System.Environment.Exit(3)", "whole number")]
    [InlineData("launch", "launch")]
    public void Bad_input_gets_status_2_and_one_line(string args, string words)
    {
        var (status, output, error) = Tool(args.Split('|'));
        Assert.Equal((2, ""), (status, output));
        Assert.Contains(words, Assert.Single(error.Trim().Split('\n')));
    }

    [Fact]
    public void Json_has_infinity_as_text_and_undefined_as_null()
    {
        var result = Json("eval", "pareto(shape=0.9, scale=1)", "--at", "-1,2", "--levels", "0.9");
        Assert.Equal("Infinity", result.GetProperty("mean").GetString());
        Assert.Equal(System.Text.Json.JsonValueKind.Null, result.GetProperty("skewness").ValueKind);
        Assert.Equal(-1, result.GetProperty("at")[0].Number("lev"));
    }

    [Fact]
    public void A_last_row_of_four_or_more_is_censored()
    {
        // A geometric count's p is the exact observations over all the trials.
        using var folder = new ScratchFolder();
        var fit = Json(
            "fit",
            "geometric",
            folder.Write("t.csv", "claims,policies\n0,50\n1,20\n2,10\n3,5\n4+,15\n"),
            "--count",
            "claims",
            "--weight",
            "policies"
        );
        Close(85.0 / (85 + 20 + 20 + 15 + 60), fit.GetProperty("parameters").GetProperty("p").Number("estimate"), 1e-5);
    }

    [Fact]
    public void Claims_are_filtered_and_totalled_by_period()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write(
            "c.csv",
            "when,paid,status\n2020-01-05,10,ok\n2020-01-20,5,no\n2020-03-02,7,ok\n2020-03-09,1,ok\n"
        );
        var fit = Json(
            "fit",
            "poisson",
            file,
            "--where",
            "status=ok",
            "--by",
            "month",
            "--date",
            "when",
            "--amount",
            "paid"
        );
        Assert.Equal((3, 1), (fit.Number("n"), fit.GetProperty("parameters").GetProperty("lambda").Number("estimate")));
    }

    [Fact]
    public void Compare_writes_a_page_and_ranks_by_aic()
    {
        using var folder = new ScratchFolder();
        var fits = Json("compare", "danish-dated", "--out", folder["page.html"])
            .GetProperty("fits")
            .EnumerateArray()
            .ToArray();
        Close(1, fits.Sum(fit => fit.Number("weight")), 1e-12);
        Assert.Equal(
            fits.Select(fit => Math.Round(fit.Number("aic"), 3)).Order(),
            fits.Select(fit => Math.Round(fit.Number("aic"), 3))
        );
        foreach (var words in new[] { "What was read", "ΔAIC", "empirical", "suggests a floor", "Hill plot" })
            Assert.Contains(words, System.Net.WebUtility.HtmlDecode(File.ReadAllText(folder["page.html"])));
    }

    [Fact]
    public void An_exported_data_set_fits_as_the_original_does()
    {
        using var folder = new ScratchFolder();
        Assert.Equal(0, Tool("data", "export", "swedish-30", folder["s.csv"]).Status);
        Close(-132.18313, Json("fit", "gamma", folder["s.csv"], "--amount", "payment").Number("logLikelihood"), 1e-7);
    }

    [Fact]
    public void New_never_overwrites_a_users_file()
    {
        using var folder = new ScratchFolder();
        var mine = folder.Write("00-start-here.ipynb", "mine");
        Assert.Equal(0, Tool("new", folder[""]).Status);
        Assert.Equal("mine", File.ReadAllText(mine));
        Assert.True(File.Exists(folder["07-your-own-claims.ipynb"]) && File.Exists(folder["lib/Compound.Core.dll"]));
        Assert.Contains("Files: Plotly.NET.dll", File.ReadAllText(folder["lib/THIRD-PARTY-NOTICES.txt"]));
    }
}
