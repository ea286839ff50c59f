using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Compound.Notebooks;
using Microsoft.Data.Analysis;

namespace Compound.Tests.Views;

public class ViewTests
{
    private static JsonElement Attribute(object result, string name) =>
        JsonElement.Parse(
            WebUtility.HtmlDecode(Regex.Match(View.ToHtml(result), $"data-{name}='([^']*)'").Groups[1].Value)
        );

    [Fact]
    public void A_users_text_stays_text()
    {
        const string Name = "=</script><img src=x onerror='alert(1)'>";
        var frame = new DataFrame(new DoubleDataFrameColumn(Name, Models.Gamma.Create(2, 1).Draw(50, 1)));
        var fit = Models.Gamma.Fit(frame.Amounts());
        foreach (
            var result in new object[]
            {
                frame,
                fit,
                fit.Sample,
                WhatIf.Of(fit),
                Plot.Hill(fit.Sample).Titled(Name),
                ResultTable.Of(frame),
            }
        )
            Assert.DoesNotMatch("<(img|/?script)", View.ToHtml(result));
        Assert.StartsWith(
            "=&lt;/script&gt;",
            Attribute(fit, "figure")
                .GetProperty("layout")
                .GetProperty("xaxis")
                .GetProperty("title")
                .GetProperty("text")
                .GetString()
        );
        Assert.StartsWith("'=", View.ToTable(frame).ToCsv());
    }

    [Fact]
    public void A_chart_of_many_claims_is_light_and_keeps_every_extreme()
    {
        var claims = Models.Pareto.Create(1.5, 1).Draw(80_000, 1);
        double[] drawn =
        [
            .. Attribute(Plot.LogLogSurvival(claims), "figure")
                .GetProperty("data")[0]
                .GetProperty("x")
                .EnumerateArray()
                .Select(x => x.GetDouble()),
        ];
        Assert.InRange(drawn.Length, 300, 1200);
        foreach (var (expected, actual) in claims.Order().TakeLast(40).Zip(drawn[^40..]))
            Close(expected, actual, 1e-6);
    }

    [Fact]
    public void Our_charts_can_be_restyled_with_plotly_net()
    {
        var chart = Plotly.NET.CSharp.GenericChartExtensions.WithXAxisStyle<double, double, double>(
            Plot.Density(Models.Gamma.Create(2, 1)),
            TitleText: "kroner"
        );
        Assert.Contains("kroner", View.ToHtml(chart));
    }

    [Fact]
    public void A_verdict_follows_the_printed_precision_and_a_difference_has_its_reason()
    {
        var table = Paper.Load(1).Table("test").Check(("mu", 16.08874), ("sigma", 6.1385));
        Assert.Equal(
            [Agreement.Agrees, Agreement.Differs, Agreement.CannotBeChecked],
            table.Values.Take(3).Select(value => value.Verdict)
        );
        Assert.Contains("total paid", table.Values[1].Reason);
    }

    [Fact]
    public void The_tsa_summary_equals_table_4_to_every_digit()
    {
        var months = Datasets.TsaMonthly().Pairs("amount", "claims");
        Assert.Equal(
            14,
            Paper.Load(3).Table("4").Check(("count", months.Counts), ("total", months.Amounts)).Count(Agreement.Agrees)
        );
    }

    [DownloadedTheory]
    [InlineData("singapore", "Clm_Count")]
    [InlineData("australia", "ClaimNb")]
    public void The_policy_records_give_the_printed_frequency_tables(string country, string column) =>
        Close(
            Models.Pcrted.Fit(Datasets.Frequency(country).Counts("claims", "policies")).LogLikelihood,
            Models.Pcrted.Fit(Datasets.Load($"{country}-policies").Counts(column)).LogLikelihood,
            1e-14
        );
}
