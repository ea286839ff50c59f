using Plotly.NET;

namespace Compound.Notebooks;

/// <summary>A what-if as it first stands on a page.</summary>
internal abstract class SliderPanel(WhatIf whatIf)
{
    public Slider[] Sliders => whatIf.Sliders;

    public bool IsFitted => whatIf.Fit is not null;

    /// <summary>The figures at the start.</summary>
    public abstract Reading[] Figures { get; }

    /// <summary>The chart at the start. Its last trace is the curve that moves, and the one before it the marks.</summary>
    public abstract GenericChart Chart { get; }

    public static SliderPanel Of(WhatIf whatIf) =>
        whatIf.IsLive ? new LiveSliders(whatIf.WithDefaultSliders()) : new SliderFrames(whatIf.WithDefaultSliders());
}
