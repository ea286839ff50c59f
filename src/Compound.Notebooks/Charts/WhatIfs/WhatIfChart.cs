using Plotly.NET;

namespace Compound.Notebooks;

/// <summary>The part of a what-if's chart that stays still: its axes, and any data behind the curve.</summary>
internal sealed class WhatIfChart
{
    private const double Headroom = 1.08;
    private readonly WhatIf whatIf;
    private readonly Sketch sketch;
    private readonly double tallestData;

    /// <summary>The chart of a number or a curve.</summary>
    public WhatIfChart(WhatIf whatIf, string yTitle)
    {
        this.whatIf = whatIf;
        sketch = new Sketch(whatIf.Data?.Label ?? (whatIf.Number is null ? "x" : whatIf.Sliders[0].Name), yTitle);
        if (whatIf.Data is not null && whatIf.Function is { } drawn)
            new Empirical(whatIf.Data).AddTo(sketch, drawn.Over, zeroIsAtom: false);
    }

    /// <summary>The chart of a law.</summary>
    public WhatIfChart(WhatIf whatIf, Distribution law, LawPicture picture)
    {
        this.whatIf = whatIf;
        var xTitle = whatIf.Data?.Label ?? (law is CountDistribution ? "count" : "x");
        sketch = new Sketch(xTitle, picture.TitleFor(law)) { LogX = picture.Stretch.IsLog };
        if (whatIf.Data is not { } data)
            return;
        var empirical = new Empirical(data);
        if (picture.Curve == Curve.Density)
            tallestData = empirical.AddTo(sketch, picture.Stretch, zeroIsAtom: !law.IsDiscrete && law.Mass(0) > 0);
        else
        {
            var heights = empirical.Steps.Select(step => picture.Curve == Curve.Cdf ? 1 - step.After : step.After);
            sketch.Line("data", empirical.Steps.Select(step => step.At), heights, null, steps: !data.HasIntervals);
        }
    }

    /// <summary>The picture that shows the data, or else the first law and as much of its neighbours as leaves it room.</summary>
    /// <param name="whatIf">The what-if.</param>
    /// <param name="law">Its law at the start.</param>
    /// <param name="elsewhere">Some other values of its sliders.</param>
    public static LawPicture PictureOf(
        WhatIf whatIf,
        Distribution law,
        IEnumerable<Dictionary<string, double>> elsewhere
    )
    {
        const double MostGrowth = 0.4;
        var stretch = Stretch.Of(whatIf.Data, [law]);
        if (whatIf.Data is not null)
            return new LawPicture(whatIf.Curve, stretch);
        Stretch[] all =
        [
            stretch,
            .. elsewhere
                .Select(values => UnlessRefused(() => Stretch.Of(whatIf.Make!(values).ForDrawing())))
                .OfType<Stretch>(),
        ];
        var room = MostGrowth * (stretch.To - stretch.From);
        var from = Math.Max(all.Min(other => other.From), stretch.From - room);
        var to = Math.Min(all.Max(other => other.To), stretch.To + room);
        return new LawPicture(whatIf.Curve, new Stretch(from, to));
    }

    /// <summary>Work for a position away from the start, where the sliders may make no law.</summary>
    public static T? UnlessRefused<T>(Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Adds the first curve and its marks, on an axis that also suits the curves at other positions.</summary>
    public GenericChart Build(Drawing first, Dots marks, IReadOnlyList<Drawing> others)
    {
        var (x, y) = first.Points;
        sketch.YRange = RangeOfHeights(first, [first, .. others]);
        sketch.Line(whatIf.Fit is null ? "start" : "fitted", x, y, null, faint: true);
        if (whatIf.Make is null)
            sketch.Points(null, marks.X, marks.Y, 1);
        else
            sketch.Atoms(null, marks.X, marks.Y, 0);
        return (
            first.IsDotted ? sketch.Points("what if", x, y, 0, joined: true) : sketch.Line("what if", x, y, 0)
        ).Build();
    }

    // The axes stay still, or a curve that only changes scale would seem not to move.
    private (double From, double To) RangeOfHeights(Drawing first, Drawing[] all)
    {
        const double Margin = 0.05;
        const double MostAboveFirst = 1.7;
        if (whatIf.Make is not null)
        {
            var tallPeak = all.Select(drawing => drawing.Top).Order().ElementAt(all.Length * 9 / 10);
            var top = Math.Max(first.Top, Math.Min(tallPeak, MostAboveFirst * first.Top));
            return (0, Headroom * Math.Max(tallestData, top));
        }

        double[] heights = [.. all.SelectMany(drawing => drawing.Points.Y).Where(double.IsFinite).DefaultIfEmpty(0)];
        var (least, most) = (whatIf.Price is null ? heights.Min() : 0, heights.Max());
        var margin = Margin * (most - least);
        return (whatIf.Price is null ? least - margin : 0, most + margin);
    }
}
