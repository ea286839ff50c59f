using Compound.Notebooks;

namespace Compound.Tests.Charts;

public class WhatIfTests
{
    private const string Beforehand = "computed beforehand";
    private static readonly Distribution Gamma = Models.Gamma.Create(2, 1);
    private static readonly Family Own = new("own", [Parameter.Rate("rate")], v => new OwnExponential(v["rate"]));

    [Fact]
    public void Only_a_what_if_that_runs_the_users_code_is_computed_beforehand_and_says_so()
    {
        var treaty = Treaty.Parse("2 xs 1");
        var count = Models.Poisson.Create(1);
        WhatIf[] own =
        [
            WhatIf.Of(v => Models.Gamma.Create(v["k"], 1)).Slide("k", 1, 2),
            WhatIf.Of(Gamma).Showing("median", law => law.Quantile(0.5)),
            WhatIf.Of(Own.Create(1).Layer(1, 2)),
            WhatIf.Of(treaty.Price(count, Own.Create(1))),
        ];
        WhatIf[] live =
        [
            WhatIf.Of(Gamma).Showing("median", LawFigure.ValueAtRisk, at: 0.5),
            WhatIf.Of(Models.Parse("survival('exp(-x/s)', s=2)")),
            WhatIf.Of(treaty.Price(count, Gamma)),
        ];
        Assert.All(own, whatIf => Assert.Contains(Beforehand, View.ToHtml(whatIf)));
        Assert.All(live, whatIf => Assert.DoesNotContain(Beforehand, View.ToHtml(whatIf)));
    }

    [Fact]
    public void Only_a_page_with_a_live_what_if_carries_the_runtime()
    {
        const string Runtime = "\"dotnet.native.wasm\"";
        Assert.Contains(Runtime, View.ToPage("live", WhatIf.Of(Gamma)));
        Assert.Contains(Runtime, View.Scripts);
        Assert.DoesNotContain(Runtime, View.ToPage("still", Gamma, WhatIf.Of(v => v["a"]).Slide("a", 0, 1)));
    }

    [Theory]
    [InlineData(LawFigure.StandardDeviation, null, 0.5)]
    [InlineData(LawFigure.TailIndex, null, double.PositiveInfinity)]
    [InlineData(LawFigure.Mass, 1.0, 0)]
    [InlineData(LawFigure.Cdf, 0.5, 1 - 1 / Math.E)]
    [InlineData(LawFigure.Survival, 0.5, 1 / Math.E)]
    [InlineData(LawFigure.LimitedMean, 0.5, 0.5 - 0.5 / Math.E)]
    [InlineData(LawFigure.StopLoss, 0.5, 0.5 / Math.E)]
    [InlineData(LawFigure.TailValueAtRisk, 1 - 1 / Math.E, 1)]
    public void A_named_figure_is_the_exponentials_closed_form(LawFigure figure, double? at, double expected) =>
        Close(
            expected,
            SliderPanel.Of(WhatIf.Of(Models.Exponential.Create(2)).Showing("it", figure, at)).Figures[^1].Value,
            1e-12
        );

    [Fact]
    public void Three_precomputed_sliders_act_together()
    {
        var total = Models.Parse("compound(poisson(lambda=3), gamma(shape=2, rate=0.5))");
        var whatIf = (SliderFrames)SliderPanel.Of(WhatIf.Of(total).Showing("variance", law => law.Variance));
        Close(12, whatIf.Figures[0].Value, 1e-12);
        var (lambdas, shapes, rates) = (whatIf.Positions[0], whatIf.Positions[1], whatIf.Positions[2]);
        Close(
            lambdas[1] * shapes[2] / rates[3],
            whatIf.Frames[(shapes.Length + 2) * rates.Length + 3].Figures[0],
            1e-12
        );
    }

    [Fact]
    public void A_treaty_on_a_users_class_has_the_price_of_each_layer()
    {
        var price = Treaty.Parse("2 xs 1").Price(Models.Poisson.Create(3), Own.Create(1));
        var whatIf = (SliderFrames)SliderPanel.Of(WhatIf.Of(price));
        var layers = from retention in whatIf.Positions[0] from limit in whatIf.Positions[1] select (retention, limit);
        foreach (var ((retention, limit), frame) in layers.Zip(whatIf.Frames))
            Close(3 * (Math.Exp(-retention) - Math.Exp(-retention - limit)), frame.Figures[0], 1e-8);
    }

    [Fact]
    public void A_what_if_takes_any_function_and_names_its_mistakes()
    {
        Assert.Equal(
            6,
            SliderPanel.Of(WhatIf.Of(v => v["a"] * v["b"]).Slide("a", 0, 4).Slide("b", 1, 5)).Figures.Single().Value
        );
        var toNoLaw = (SliderFrames)SliderPanel.Of(WhatIf.Of(v => Models.Cmp.Create(2, v["nu"])).Slide("nu", 0, 2));
        Assert.Contains(toNoLaw.Frames, frame => frame.Error?.Contains("below 1") == true);
        Refused(() => WhatIf.Of(Gamma).Slide("sigma", 1, 2), "no parameter 'sigma'");
        Refused(() => WhatIf.Of(Gamma).Slide("rate", -1, 2), "(0, ∞)");
        Refused(() => WhatIf.Of(Gamma).Showing("it", LawFigure.Survival), "at:");
        Refused(() => WhatIf.Of(Gamma).Showing("it", LawFigure.Mean, at: 1), "leave out");
        var four = WhatIf
            .Of(Models.CmpGamma.Create(1, 1, 1, 1))
            .Slide("lambda")
            .Slide("nu")
            .Slide("alpha")
            .Slide("beta");
        Assert.Equal(4, SliderPanel.Of(four).Sliders.Length);
        Refused(() => four.Showing("variance", law => law.Variance), "three");
    }

    private sealed class OwnExponential(double rate) : ContinuousDistribution
    {
        public override double LogDensity(double x) => Math.Log(rate) - rate * x;
    }
}
