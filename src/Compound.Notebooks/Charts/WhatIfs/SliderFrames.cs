using Compound.Numerics;
using Plotly.NET;

namespace Compound.Notebooks;

/// <summary>One position of the sliders: the curve, its marks and the figures, or why there is no law there.</summary>
internal sealed record SliderFrame(Drawing? Drawing, Dots Marks, double[] Figures, string? Error = null);

/// <summary>
/// A what-if that runs a user's own C#, with every position computed beforehand. The last slider runs fastest through <see cref="Frames"/>.
/// </summary>
internal sealed class SliderFrames : SliderPanel
{
    public const int PositionsForTwo = 13;
    private static readonly int[] PositionsBySliders = [41, PositionsForTwo, 7];
    private readonly WhatIf whatIf;
    private readonly Dictionary<string, double>[] settings;

    public SliderFrames(WhatIf whatIf)
        : base(whatIf)
    {
        this.whatIf = whatIf;
        Positions = [.. Sliders.Select(PositionsOf)];
        settings = Settings();
        var start = Array.FindIndex(settings, values => Sliders.All(slider => values[slider.Name] == slider.Value));
        var (chart, labels, compute) = whatIf.Make is null ? OfFunction() : OfLaws();
        SliderFrame FrameAt(int i)
        {
            try
            {
                return compute(settings[i]);
            }
            catch (InputException failure) when (i != start)
            {
                return new SliderFrame(null, Dots.None, [], failure.Message);
            }
        }

        Frames = Batch.Run(settings.Length, FrameAt, progress: null, CancellationToken.None);
        var first = Frames[start];
        Figures = [.. labels.Zip(first.Figures, (label, figure) => new Reading(label, figure))];
        Chart = chart.Build(first.Drawing!, first.Marks, [.. Frames.Select(frame => frame.Drawing).OfType<Drawing>()]);
    }

    /// <summary>The values that each slider can take.</summary>
    public double[][] Positions { get; }

    public SliderFrame[] Frames { get; }

    public override Reading[] Figures { get; }

    public override GenericChart Chart { get; }

    // Round steps across the range, with the starting value put in place of its nearest.
    private double[] PositionsOf(Slider slider)
    {
        var (from, to, start) = (slider.From, slider.To, slider.Value);
        var count = PositionsBySliders[Sliders.Length - 1];
        var range = whatIf.Law is { } law ? Models.ParameterOf(law.Expression, slider.Name) : null;
        var unit = Math.Pow(10, Math.Floor(Math.Log10((to - from) / count)) - 1);
        bool GivesWayToStart(double x) =>
            Math.Abs(x - start) < 0.45 * (to - from) / count && (x == start || (x != from && x != to));
        return
        [
            .. new Stretch(from, to)
                .Grid(count)
                .Select(x => slider.IsWhole ? Math.Round(x) : Math.Clamp(Math.Round(x / unit) * unit, from, to))
                .Where(x => range?.Allows(x) != false && !GivesWayToStart(x))
                .Append(start)
                .Distinct()
                .Order(),
        ];
    }

    private Dictionary<string, double>[] Settings()
    {
        Dictionary<string, double>[] all =
        [
            [],
        ];
        foreach (var (slider, positions) in Sliders.Zip(Positions))
            all = [.. all.SelectMany(known => positions.Select(value => With(known, slider.Name, value)))];
        return all;
    }

    private static Dictionary<string, double> With(Dictionary<string, double> values, string name, double value) =>
        new(values) { [name] = value };

    private Recipe OfFunction()
    {
        const int CurvePoints = 120;
        const int NumberPoints = 41;
        var title = whatIf.Figures?[0].Label ?? "value";
        var chart = new WhatIfChart(whatIf, title);
        if (whatIf.Function is var (curve, over))
        {
            var xs = over.Grid(CurvePoints);
            return new(chart, [], values =>
                new(new Drawing(Dots.Of(xs, x => curve(x, values)), title, over), Dots.None, [])
            );
        }

        var (number, across) = (whatIf.Number!, Sliders[0]);
        var figures = whatIf.Figures ?? [(title, number)];
        var stretch = new Stretch(across.From, across.To);
        var grid = whatIf.Figures is null ? stretch.Grid(NumberPoints) : Positions[0];
        SliderFrame Compute(Dictionary<string, double> values) =>
            new(
                new Drawing(Dots.Of(grid, x => number(With(values, across.Name, x))), title, stretch),
                new Dots([values[across.Name]], [number(values)]),
                [.. figures.Select(figure => figure.At(values))]
            );
        return new(chart, [.. figures.Select(figure => figure.Label)], Compute);
    }

    private Recipe OfLaws()
    {
        const int SettingsSurveyed = 14;
        var law = LawAt(Slider.ValuesOf(Sliders));
        var surveyed = settings.Where((_, i) => i % (1 + settings.Length / SettingsSurveyed) == 0).Append(settings[^1]);
        var picture = WhatIfChart.PictureOf(whatIf, law, surveyed);
        var grid = picture.Stretch.GridFor(law, points: Sliders.Length == 1 ? 200 : 110);
        var gauges = Gauge.Usual(whatIf.Level);
        SliderFrame Compute(Dictionary<string, double> values)
        {
            var moved = LawAt(values);
            double[] figures =
            [
                .. gauges.Select(gauge => gauge.Read(moved)),
                .. whatIf.Extras.Select(extra => extra.Figure(moved)),
            ];
            return new SliderFrame(picture.Draw(moved, grid), picture.AtomsOf(moved), figures);
        }

        string[] labels = [.. gauges.Select(gauge => gauge.Label), .. whatIf.Extras.Select(extra => extra.Label)];
        return new(new WhatIfChart(whatIf, law, picture), labels, Compute);
    }

    private Distribution LawAt(Dictionary<string, double> values)
    {
        try
        {
            return whatIf.Make!(values).ForDrawing();
        }
        catch (KeyNotFoundException missing)
        {
            throw new InputException(
                $"The what-if reads a slider that it does not have. It has {Prose.List(values.Keys)}.",
                missing
            );
        }
    }

    /// <summary>The chart, the figures' labels, and how a frame is computed from the sliders' values.</summary>
    private sealed record Recipe(
        WhatIfChart Chart,
        string[] Labels,
        Func<Dictionary<string, double>, SliderFrame> Compute
    );
}
