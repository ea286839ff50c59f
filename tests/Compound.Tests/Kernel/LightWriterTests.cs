using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Compound.Notebooks;
using Plotly.NET;

namespace Compound.Tests.Kernels;

public class LightWriterTests
{
    // Plotly.NET.Interactive's formatter is this call, with another way of fetching plotly.js.
    private static string Light(object result) => LightWriter.Write(View.Blocks(result), GenericChart.toChartHTML);

    [Theory]
    [InlineData("</script><img src=x>")]
    [InlineData("<!--<script>")]
    [InlineData("[LAYOUT] and [CONFIG]")]
    [InlineData("\"; var data = 1;\n$1")]
    public void A_label_reaches_the_chart_as_it_was_written(string label)
    {
        var html = Light(Plotly.NET.CSharp.Chart.Point<double, double, string>([1.0], [2.0], Name: label));
        var script = Regex.Match(html, "<script[^>]*>(.*)</script>", RegexOptions.Singleline).Groups[1].Value;
        Assert.DoesNotContain("<", script);
        var data = JsonNode.Parse(Regex.Match(script, "var data = (.*);").Groups[1].Value)!;
        Assert.Equal(label, (string?)data[0]!["name"]);
    }

    [Fact]
    public void An_own_chart_keeps_its_config_and_its_dollar_signs_stay_text()
    {
        var chart = Plotly.NET.CSharp.Chart.Point<double, double, string>([1.0], [2.0], Name: "$5 or $10");
        var still = new Config();
        still.SetProperty("staticPlot", true);
        var html = Light(GenericChart.setConfig(still, chart));
        var config = JsonNode.Parse(Regex.Match(html, "var config = (.*);").Groups[1].Value)!;
        Assert.Equal((true, false), ((bool?)config["staticPlot"], (bool?)config["typesetMath"]));
    }

    [Fact]
    public void A_what_if_is_its_first_picture_and_figures_and_says_how_to_get_sliders()
    {
        var html = Light(WhatIf.Of(Models.Parse("exponential(rate=0.25)")));
        var text = Regex.Replace(html, "<[^>]*>", "");
        Assert.Contains("rate: 0.25", text);
        Assert.Contains("mean: 4", text);
        Assert.Contains("remove UseLightMode()", text);
        Assert.Single(Regex.Matches(html, "Plotly.newPlot"));
        Assert.DoesNotContain("<input", html);
    }
}
