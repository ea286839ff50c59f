using Plotly.NET;

namespace Compound.Notebooks;

// Charts that judge a model against data, or the data alone.
public static partial class Plot
{
    /// <summary>The sample's quantiles against each law's. Points on the diagonal fit.</summary>
    public static GenericChart QQ(Sample sample, params Distribution[] laws)
    {
        var (steps, log) = (new Empirical(sample).Steps, Stretch.Of(sample).IsLog);
        var sketch = new Sketch("model quantile", sample.Label) { LogX = log, LogY = log };
        sketch.Line(null, [steps[0].At, steps[^1].At], [steps[0].At, steps[^1].At], null, faint: true);
        foreach (var (i, (name, law)) in Named(ForDrawing(laws)).Index())
            sketch.Points(
                name,
                [.. steps.Select(s => law.InverseSurvival((s.Before + s.After) / 2))],
                steps.Select(s => s.At),
                i
            );
        return sketch.Build();
    }

    /// <summary>The empirical CDF against each law's, at the data. Points on the diagonal fit.</summary>
    public static GenericChart PP(Sample sample, params Distribution[] laws)
    {
        var steps = new Empirical(sample).Steps;
        var sketch = new Sketch("model probability", "empirical probability").Line(
            null,
            [0, 1],
            [0, 1],
            null,
            faint: true
        );
        foreach (var (i, (name, law)) in Named(ForDrawing(laws)).Index())
            sketch.Points(
                name,
                [.. steps.Select(s => law.Cdf(s.At) - law.Mass(s.At) / 2)],
                steps.Select(s => 1 - (s.Before + s.After) / 2),
                i
            );
        return sketch.Build();
    }

    /// <summary>Survival on log-log axes, where a Pareto tail is a straight line and a wrong tail cannot hide.</summary>
    public static GenericChart LogLogSurvival(Sample sample, params Distribution[] laws)
    {
        var steps = new Empirical(sample).Steps.Where(step => step.At > 0).ToArray();
        if (steps.Length == 0)
            throw new InputException("A log-log plot needs amounts above 0.");
        var sketch = new Sketch(sample.Label, "P(X > x)")
        {
            LogX = true,
            LogY = true,
            YRange = (steps[^1].Before / 20, 1.5),
        };
        sketch.Points("data", steps.Select(s => s.At), steps.Select(s => (s.Before + s.After) / 2), null);
        return Curves(sketch, new Stretch(steps[0].At, 1.5 * steps[^1].At, IsLog: true), ForDrawing(laws), (law, x) =>
                law.Survival(x)
            )
            .Build();
    }

    /// <summary>A Gaussian kernel estimate of the density over the body of the data, beside any laws.</summary>
    public static GenericChart KernelDensity(Sample sample, params Distribution[] laws)
    {
        var whole = Stretch.Of(sample);
        var stretch = whole.IsLog ? new Stretch(0, sample.Summary.Quantile(0.96)) : whole;
        var grid = stretch.Grid(Resolution);
        var estimate = new Empirical(sample).KernelDensity(grid);
        laws = ForDrawing(laws);
        var tops = laws.Select(law => Top(law, stretch, [.. stretch.GridFor(law, Resolution).Select(law.Density)]));
        var sketch = new Sketch(sample.Label, "density") { YRange = (0, 1.08 * tops.Concat(estimate).Max()) }.Line(
            "kernel estimate",
            grid,
            estimate,
            null
        );
        return Curves(sketch, stretch, laws, (law, x) => law.Density(x)).Build();
    }
}
