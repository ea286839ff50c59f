using Compound.Numerics;
using Plotly.NET;

namespace Compound.Notebooks;

/// <summary>A what-if that the page computes. Only its first picture is made here, by the code that the page runs later.</summary>
internal sealed class LiveSliders : SliderPanel
{
    public LiveSliders(WhatIf whatIf)
        : base(whatIf)
    {
        var ends = Ends(whatIf.Sliders);
        var law = whatIf.Make?.Invoke(Slider.ValuesOf(Sliders)).ForDrawing();
        var picture = law is null ? null : WhatIfChart.PictureOf(whatIf, law, ends.Select(Slider.ValuesOf));
        Gauge[] gauges = [.. Gauge.Usual(whatIf.Level), .. whatIf.Extras.Select(extra => extra.Gauge!)];
        Scenario = picture is null
            ? TreatyScenario.Of(whatIf.Price!, Sliders)
            : LawScenario.Of(whatIf.Law!, Sliders, picture, gauges);

        Answer[] answers = [.. Scenario.Answers()];
        Readings = answers[0].Readings!;
        var first = answers[^1].Drawing!;
        var marks = answers.Select(answer => answer.Marks).OfType<Dots>().Single();
        Drawing? DrawEnd(int i) =>
            WhatIfChart.UnlessRefused(() => (Scenario with { Sliders = ends[i] }).Draw())?.Drawing;
        Drawing[] others =
        [
            .. Batch.Run(ends.Length, DrawEnd, progress: null, CancellationToken.None).OfType<Drawing>(),
        ];
        var chart = picture is null ? new WhatIfChart(whatIf, first.Title) : new WhatIfChart(whatIf, law!, picture);
        Chart = chart.Build(first, marks, others);
        Stretch = first.Over;
    }

    public Scenario Scenario { get; }

    public Readings Readings { get; }

    /// <summary>The stretch of the first picture.</summary>
    public Stretch Stretch { get; }

    public override Reading[] Figures => Readings.Figures;

    public override GenericChart Chart { get; }

    /// <summary>Each slider at each of its ends, with the others at the start.</summary>
    private static Slider[][] Ends(Slider[] sliders) =>
        [
            .. from moved in sliders
            from end in (double[])[moved.From, moved.To]
            select Array.ConvertAll(sliders, slider => slider == moved ? slider with { Value = end } : slider),
        ];
}
