using Plotly.NET;

namespace Compound.Notebooks;

/// <summary>Charts of laws, and of data beside laws. Each is a Plotly.NET chart that can be restyled, and draws with no network.</summary>
public static partial class Plot
{
    private const int Resolution = 240;

    /// <summary>A law with more joins than this, as one over many deductibles has, is drawn without their marks.</summary>
    private const int MostJoins = 4;

    /// <summary>Densities, or masses for counts. Atoms of a mixed law are dots on an axis of their own.</summary>
    public static GenericChart Density(params Distribution[] laws) => Density(null, laws);

    /// <summary>The histogram of a sample, under any densities.</summary>
    public static GenericChart Density(Sample? sample, params Distribution[] laws) =>
        Density(Stretch.Of(sample, laws = ForDrawing(laws)), sample, laws);

    /// <summary>Densities over a given range.</summary>
    public static GenericChart Density(double from, double to, params Distribution[] laws) =>
        Density(Checked(from, to), null, ForDrawing(laws));

    /// <summary>CDFs.</summary>
    public static GenericChart Cdf(params Distribution[] laws) => Cdf(null, laws);

    /// <summary>The empirical CDF of a sample, beside any laws.</summary>
    public static GenericChart Cdf(Sample? sample, params Distribution[] laws) =>
        Probabilities(sample, laws, "P(X ≤ x)", survival => 1 - survival);

    /// <summary>Survival functions.</summary>
    public static GenericChart Survival(params Distribution[] laws) => Survival(null, laws);

    /// <summary>The empirical survival function of a sample, beside any laws.</summary>
    public static GenericChart Survival(Sample? sample, params Distribution[] laws) =>
        Probabilities(sample, laws, "P(X > x)", survival => survival);

    /// <summary>Hazard rates.</summary>
    public static GenericChart Hazard(params Distribution[] laws)
    {
        laws = ForDrawing(laws);
        return Curves(new Sketch("x", "hazard"), Stretch.Of(null, laws), laws, (law, x) => law.Hazard(x)).Build();
    }

    /// <summary>VaR and TVaR against the level, from 0.7 to 0.999.</summary>
    public static GenericChart Risk(params Distribution[] laws)
    {
        double[] levels = [.. new Stretch(0.3, 0.001, IsLog: true).Grid(40).Select(tail => 1 - tail)];
        var sketch = new Sketch("level", "amount");
        foreach (var (i, (name, law)) in Named(ForDrawing(laws)).Index())
        {
            sketch.Line($"VaR, {name}", levels, levels.Select(law.ValueAtRisk), i);
            if (law.Mean < double.PositiveInfinity)
                sketch.Points($"TVaR, {name}", levels, levels.Select(law.TailValueAtRisk), i, joined: true);
        }

        return sketch.Build();
    }

    /// <summary>Any functions of one variable.</summary>
    public static GenericChart Functions(
        string xTitle,
        string yTitle,
        double from,
        double to,
        params (string Name, Func<double, double> Function)[] curves
    )
    {
        var (sketch, grid) = (new Sketch(xTitle, yTitle), Checked(from, to).Grid(Resolution));
        foreach (var (i, (name, function)) in curves.Index())
            sketch.Line(name, grid, grid.Select(function), i);
        return sketch.Build();
    }

    /// <summary>Any series of points, joined in order.</summary>
    public static GenericChart Series(
        string xTitle,
        string yTitle,
        params (string Name, IEnumerable<(double X, double Y)> Points)[] series
    )
    {
        var sketch = new Sketch(xTitle, yTitle);
        foreach (var (i, (name, points)) in series.Select(s => (s.Name, s.Points.ToArray())).Index())
            sketch.Points(name, points.Select(p => p.X), points.Select(p => p.Y), i, joined: true);
        return sketch.Build();
    }

    /// <summary>The same chart with a caption.</summary>
    public static GenericChart Titled(this GenericChart chart, string title) => Restyling.Titled(chart, title);

    /// <summary>The same chart with a labelled upright line.</summary>
    public static GenericChart MarkedAt(this GenericChart chart, double x, string label) =>
        Restyling.Marked(chart, x, label);

    /// <summary>The same chart with its horizontal axis in logs.</summary>
    public static GenericChart WithLogX(this GenericChart chart) => Restyling.WithLogAxis(chart, "xaxis");

    /// <summary>The same chart with its vertical axis in logs.</summary>
    public static GenericChart WithLogY(this GenericChart chart) => Restyling.WithLogAxis(chart, "yaxis");

    // A finite peak between two points of the grid, or at its very end, is drawn whole.
    private static double Top(Distribution law, Stretch stretch, double[] heights)
    {
        var isUnbounded =
            !law.IsDiscrete && law.Mass(law.Minimum) == 0 && law.Density(law.Minimum) == double.PositiveInfinity;
        return isUnbounded && !stretch.IsLog
            ? Drawing.Ceiling(heights)
            : heights.Where(double.IsFinite).DefaultIfEmpty(1).Max();
    }

    private static Sketch MarkJoins(Sketch sketch, Stretch stretch, Distribution[] laws)
    {
        HashSet<string> labelled = [];
        foreach (var (i, law) in laws.Index().Where(named => named.Item.Joins.Count() <= MostJoins))
        {
            foreach (var join in law.Joins.Where(join => join > stretch.From && join < stretch.To))
            {
                var name = law.JoinName(join);
                sketch.Mark(join, labelled.Add(name) ? name : null, i);
            }
        }

        return sketch;
    }

    private static GenericChart Density(Stretch stretch, Sample? sample, Distribution[] laws)
    {
        var masses = laws.Length > 0 ? laws.All(law => law.IsDiscrete) : sample!.Kind == Observed.Counts;
        var sketch = new Sketch(
            sample?.Label ?? (laws.All(law => law is CountDistribution) ? "count" : "x"),
            stretch.DensityTitle(masses)
        )
        {
            LogX = stretch.IsLog,
        };
        var top = sample is null
            ? 0
            : new Empirical(sample).AddTo(sketch, stretch, laws.Any(law => !law.IsDiscrete && law.Mass(0) > 0));
        foreach (var (i, (name, law)) in Named(laws).Index())
        {
            var (grid, heights) = new DensityCurve(law, stretch).On(stretch.GridFor(law, Resolution));
            top = Math.Max(top, Top(law, stretch, heights));
            if (law.IsDiscrete && grid.Length <= 70)
                sketch.Points(name, grid, heights, i, joined: grid.All(x => x == Math.Floor(x)));
            else
                sketch.Line(name, grid, heights, i);
            if (!law.IsDiscrete && stretch.AtomsOf(law, 50) is { Length: > 0 } atoms)
                sketch.Atoms(null, atoms, atoms.Select(law.Mass), i);
        }

        sketch.YRange = (0, 1.08 * top);
        return MarkJoins(sketch, stretch, laws).Build();
    }

    private static GenericChart Probabilities(
        Sample? sample,
        Distribution[] laws,
        string title,
        Func<double, double> fromSurvival
    )
    {
        var stretch = Stretch.Of(sample, laws = ForDrawing(laws));
        var sketch = new Sketch(sample?.Label ?? "x", title) { LogX = stretch.IsLog, YRange = (-0.02, 1.02) };
        if (sample is not null)
        {
            var steps = new Empirical(sample).Steps;
            sketch.Line(
                "data",
                [stretch.From, .. steps.Select(s => s.At)],
                [fromSurvival(1), .. steps.Select(s => fromSurvival(s.After))],
                null,
                steps: !sample.HasIntervals || sample.Kind == Observed.Counts
            );
        }

        return Curves(sketch, stretch, laws, (law, x) => fromSurvival(law.Survival(x))).Build();
    }

    private static Sketch Curves(
        Sketch sketch,
        Stretch stretch,
        Distribution[] laws,
        Func<Distribution, double, double> height
    )
    {
        foreach (var (i, (name, law)) in Named(laws).Index())
        {
            var grid = stretch.GridFor(law, Resolution);
            sketch.Line(name, grid, grid.Select(x => height(law, x)), i, steps: law.IsDiscrete);
        }

        return MarkJoins(sketch, stretch, laws);
    }

    private static Stretch Checked(double from, double to) =>
        from < to && double.IsFinite(to - from)
            ? new Stretch(from, to)
            : throw new InputException($"A range must run upward between finite numbers, not from {from} to {to}.");

    private static Distribution[] ForDrawing(Distribution[] laws) =>
        [.. laws.Select(law => law.ForDrawing().Named(law.Expression))];

    // The family's name where that tells the laws apart, and otherwise the parameters in which they differ.
    private static IEnumerable<(string Name, Distribution Law)> Named(Distribution[] laws) =>
        laws.Select(law =>
        {
            var twins = laws.Where(other =>
                    other.Expression.Form == law.Expression.Form && !ReferenceEquals(other, law)
                )
                .ToArray();
            var differing = law
                .Expression.Parameters.Where(p => twins.Any(twin => !twin.Expression.Parameters.Contains(p)))
                .Select(p => Prose.Of($"{law.Expression.Label(p.Name)} = {p.Value:G4}"));
            var (form, values) = (law.Expression.Form, string.Join(", ", differing));
            return (
                values == "" ? form
                : twins.Length == laws.Length - 1 ? values
                : $"{form}, {values}",
                law
            );
        });
}
