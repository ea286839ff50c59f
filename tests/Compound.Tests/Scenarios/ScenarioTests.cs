using System.Text.Json;
using Compound.Notebooks;

namespace Compound.Tests.Scenarios;

/// <summary>The questions that a page asks, sent through JSON as the page sends them.</summary>
public class ScenarioTests
{
    private static readonly Distribution SundtsCount = Models.Parse("poisson(lambda=0.5)");
    private static readonly Distribution SundtsClaim = Models.Parse("single-pareto(shape=1.2, from=100)");

    [Fact]
    public void A_typed_deductible_gives_the_layers_own_figures()
    {
        var layer = ScenarioOf("layer(exponential(rate=0.001), deductible=1000, limit=50000)");
        var figures = Ask(Moved(layer, ("deductible", 2750))).Readings!.Figures;
        Close(1000 * (Math.Exp(-2.75) - Math.Exp(-52.75)), figures[0].Value, 1e-12);
        Close(1000 * Math.Log(200) - 2750, figures[1].Value, 1e-12);
        Close(1000 * Math.Log(200) - 1750, figures[2].Value, 1e-12);
    }

    [Fact]
    public void Every_parameter_gets_a_slider_and_they_act_together()
    {
        var total = ScenarioOf("compound(negative-binomial(r=2, beta=1.5), scaled(gamma(shape=2, rate=0.5), by=3))");
        Assert.Equal(5, total.Sliders.Length);
        var moved = Moved(total, ("count.r", 4), ("severity.severity.shape", 3), ("severity.by", 1.25));
        Close(4 * 1.5 * 3 / 0.5 * 1.25, Ask(moved).Readings!.Figures[0].Value, 1e-12);
    }

    [Fact]
    public void The_curve_is_the_density()
    {
        var (x, y) = Ask(Moved(ScenarioOf("gamma(shape=2, rate=1)"), ("rate", 1.37))).Drawing!.Points;
        Assert.All(x.Zip(y), point =>
            Close(1.37 * 1.37 * point.First * Math.Exp(-1.37 * point.First), point.Second, 1e-12)
        );
    }

    [Fact]
    public void A_value_out_of_range_gets_the_librarys_message() =>
        Assert.Equal(
            Assert.Throws<InputException>(() => Models.Gamma.Create(-1, 1)).Message,
            Ask(Moved(ScenarioOf("gamma(shape=2, rate=1)"), ("shape", -1))).Error
        );

    [Fact]
    public void An_infinite_figure_survives_the_journey() =>
        Assert.Equal(
            ["∞", "∞"],
            Ask(Moved(ScenarioOf("pareto(shape=2, scale=1)"), ("shape", 0.9)))
                .Readings!.Figures.Where(figure => figure.Value == double.PositiveInfinity)
                .Select(figure => figure.Text)
        );

    [Fact]
    public void Typing_other_values_keeps_the_sliders_and_typing_another_family_replaces_them()
    {
        var gamma = ((LiveSliders)SliderPanel.Of(WhatIf.Of(Models.Gamma.Create(2, 1)).Slide("shape", 1, 9))).Scenario;
        var kept = Assert.Single(Retype(gamma, "gamma(shape=7, scale=4)").Scenario!.Sliders);
        Assert.Equal((1, 9, 7), (kept.From, kept.To, kept.Value));
        var other = Retype(gamma, "layer(exponential(mean=10), deductible=5)");
        Assert.Equal(["rate", "deductible"], other.Scenario!.Sliders.Select(slider => slider.Label));
        Close(10 * Math.Exp(-0.5), other.Readings!.Figures[0].Value, 1e-12);
        Assert.Contains("Did you mean gamma?", Retype(gamma, "gama(shape=1, rate=1)").Error);
    }

    [Theory]
    [InlineData("gamma(shape=2, rate=1e-6)")]
    [InlineData("gamma(shape=2, rate=1e6)")]
    [InlineData("normal(mu=3, sigma=0.0001)")]
    [InlineData("normal(mu=-500, sigma=2)")]
    public void A_law_typed_far_from_the_first_is_drawn_where_it_lies(string model)
    {
        var (x, y) = Retype(ScenarioOf("gamma(shape=2, rate=1)"), model).Drawing!.Points;
        var area = Enumerable.Range(1, x.Length - 1).Sum(i => (x[i] - x[i - 1]) * (y[i] + y[i - 1]) / 2);
        Close(1, area, 0.01);
    }

    [Fact]
    public void Every_family_starts_inside_its_sliders_and_is_a_law_between_their_ends()
    {
        var random = new Random(17);
        foreach (var family in Models.Counts.Concat(Models.Severities))
        {
            var law = family.Create([.. family.Parameters.Select(parameter => parameter.Typical)]);
            var scenario = ScenarioOf(law.ToString());
            Assert.All(scenario.Sliders, slider => Assert.True(slider.From < slider.To && slider.Covers(slider.Value)));
            double Anywhere(Slider slider) =>
                slider.From + random.NextDouble() * (slider.To - slider.From) is var x && slider.IsWhole
                    ? Math.Round(x)
                    : x;
            var answer = Ask(Moved(scenario, [.. scenario.Sliders.Select(slider => (slider.Name, Anywhere(slider)))]));
            Assert.Null(answer.Error);
            Assert.Equal(family.Form.Name, Models.Parse(answer.Readings!.Models[0]).Expression.Name);
            Assert.DoesNotContain(double.NaN, answer.Readings.Figures.Select(figure => figure.Value));
        }
    }

    [Theory]
    [InlineData("zero-inflated(gamma(shape=2, rate=0.001), tau=0.4)", "severity.shape", 1800)]
    [InlineData("zero-inflated(negative-binomial(r=2, beta=5), tau=0.4)", "count.r", 9)]
    [InlineData(
        "compound(poisson(lambda=2), zero-inflated(gamma(shape=2, rate=1), tau=0.5))",
        "severity.severity.shape",
        3
    )]
    public void A_builder_of_counts_or_severities_has_sliders_for_either(string model, string name, double mean) =>
        Close(mean, Ask(Moved(ScenarioOf(model), (name, 3))).Readings!.Figures[0].Value, 1e-12);

    [Fact]
    public void Every_saved_model_can_be_typed()
    {
        var start = ScenarioOf("gamma(shape=2, rate=1)");
        var lines = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Reference", "saved-models.txt"));
        foreach (var model in lines.Select(line => line.Split(' ', 2)[1]))
        {
            var answer = Retype(start, model);
            Assert.True(answer.Error is null, $"{model}: {answer.Error}");
            Assert.Equal(Models.Parse(model).ToString(), answer.Readings!.Models[0]);
        }
    }

    // Each height is the peak's weight times its own density there.
    [Theory]
    [InlineData("compound(poisson(lambda=3), normal(mu=1000, sigma=10))", 1000, 0.005959)]
    [InlineData("compound(poisson(lambda=3), normal(mu=1000, sigma=10))", 2000, 0.006320)]
    [InlineData("mixture(gamma(shape=200, rate=1), lognormal(mu=9, sigma=0.3), weight=0.7)", 199, 0.019788)]
    [InlineData("mixture(normal(mu=5003, sigma=2), exponential(mean=3000), weight=0.05)", 5003, 0.010033)]
    public void A_narrow_peak_is_drawn_at_its_height(string model, double at, double height)
    {
        var random = new Random(17);
        var law = Models.Parse(model);
        var onOtherGrids = Enumerable
            .Range(0, 20)
            .Select(_ => new Stretch(0, 9000 + 5000 * random.NextDouble()))
            .Select(stretch => new LawPicture(Curve.Density, stretch).Draw(law, leastPoints: 160));
        var typed = Retype(ScenarioOf("gamma(shape=2, rate=0.001)"), model).Drawing!;
        foreach (var (x, y) in onOtherGrids.Append(typed).Select(drawing => drawing.Points))
        {
            var near = x.Zip(y).Where(point => Math.Abs(point.First / at - 1) < 0.1);
            Close(height, near.Max(point => point.Second), 0.02);
        }
    }

    [Fact]
    public void A_formula_is_copied_as_a_raw_string() =>
        Assert.Equal(
            """"Models.Parse("""survival("exp(-x/s)", s=3)""")"""",
            Ask(Moved(ScenarioOf("survival('exp(-x/s)', s=2)"), ("s", 3))).Readings!.Code
        );

    [Fact]
    public void A_treaty_is_priced_at_any_retention_and_limit()
    {
        static double Expected(double retention) =>
            0.5 * Integral(x => Math.Pow(100 / x, 1.2), retention, retention + 77);
        var treaty = (
            (LiveSliders)SliderPanel.Of(WhatIf.Of(Treaty.Parse("100 xs 150").Price(SundtsCount, SundtsClaim)))
        ).Scenario;
        Assert.Equal(120, treaty.Sliders[0].From);
        var answer = Ask(Moved(treaty, ("retention", 2750), ("limit", 77)));
        Close(Expected(2750), answer.Readings!.Figures[0].Value, 1e-8);
        Assert.Equal(2750, answer.Drawing!.Over.To);
        Assert.Superset(Ask(treaty).Drawing!.Points.X.ToHashSet(), answer.Drawing.Points.X.ToHashSet());
        Assert.All(answer.Drawing.Points.X.Zip(answer.Drawing.Points.Y), point =>
            Close(Expected(point.First), point.Second, 1e-8)
        );
        Assert.Contains("below the floor of 100", Ask(Moved(treaty, ("retention", 50))).Readings!.Warnings[0]);
    }

    [Fact]
    public void A_treaty_keeps_its_aggregate_terms_when_a_model_is_typed()
    {
        var terms = Treaty.Parse("100 xs 100").WithAggregateDeductible(50).WithReinstatements(1);
        var treaty = ((LiveSliders)SliderPanel.Of(WhatIf.Of(terms.Price(SundtsCount, SundtsClaim)))).Scenario;
        var typed = treaty with
        {
            Fields = [treaty.Fields[0], new("severity", "discrete(values=[500], probabilities=[1])")],
        };
        var answer = Ask(Moved(typed, ("aggregate deductible", 100)), isRetyped: true);

        // Each claim costs the layer 100. The first is the deductible's, and the next two are recovered.
        var (none, one, two) = (Math.Exp(-0.5), 0.5 * Math.Exp(-0.5), 0.125 * Math.Exp(-0.5));
        Close(100 * two + 200 * (1 - none - one - two), answer.Readings!.Figures[0].Value, 1e-6);
        Assert.StartsWith(
            "new Treaty(limit: 100, retention: 100).WithAggregateDeductible(100).WithReinstatements(1).Price(",
            answer.Readings.Code
        );
    }

    private static Scenario ScenarioOf(string model) =>
        ((LiveSliders)SliderPanel.Of(WhatIf.Of(Models.Parse(model)))).Scenario;

    private static Scenario Moved(Scenario scenario, params (string Name, double Value)[] moves)
    {
        var values = moves.ToDictionary();
        Assert.Empty(values.Keys.Except(scenario.Sliders.Select(slider => slider.Name)));
        return scenario with
        {
            Sliders =
            [
                .. scenario.Sliders.Select(slider =>
                    slider with
                    {
                        Value = values.GetValueOrDefault(slider.Name, slider.Value),
                    }
                ),
            ],
        };
    }

    private static Answer Retype(Scenario scenario, string model) =>
        Ask(scenario with { Fields = [new("model", model)] }, isRetyped: true);

    /// <summary>All the parts of the answer, as one.</summary>
    private static Answer Ask(Scenario scenario, bool isRetyped = false)
    {
        static Answer Sent(Answer answer) =>
            JsonSerializer.Deserialize(
                JsonSerializer.Serialize(answer, ScenarioJson.Default.Answer),
                ScenarioJson.Default.Answer
            )!;
        var question = JsonSerializer.Serialize(new Question(scenario, isRetyped), ScenarioJson.Default.Question);
        return Question
            .Parse(question)
            .Answers()
            .Select(Sent)
            .Aggregate(
                (known, next) =>
                    next with
                    {
                        Scenario = next.Scenario ?? known.Scenario,
                        Readings = next.Readings ?? known.Readings,
                    }
            );
    }
}
