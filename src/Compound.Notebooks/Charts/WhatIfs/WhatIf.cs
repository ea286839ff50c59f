namespace Compound.Notebooks;

/// <summary>
/// Sliders that move a curve and its figures together, in a notebook or a saved page. A what-if of a model expression or of a treaty
/// computes in the page, for any value. One that runs C# of your own has up to three sliders, whose positions are computed beforehand.
/// </summary>
public sealed partial class WhatIf
{
    internal const int MostPrecomputedSliders = 3;

    private WhatIf() { }

    internal Distribution? Law { get; private init; }

    internal FitResult? Fit { get; private init; }

    internal Func<IReadOnlyDictionary<string, double>, Distribution>? Make { get; private init; }

    internal Func<IReadOnlyDictionary<string, double>, double>? Number { get; private init; }

    internal (Func<double, IReadOnlyDictionary<string, double>, double> At, Stretch Over)? Function
    {
        get;
        private init;
    }

    internal TreatyPrice? Price { get; private init; }

    internal Slider[] Sliders { get; private set; } = [];

    /// <summary>The figures beyond the usual three. One with no gauge is a lambda of the user's.</summary>
    internal (string Label, Func<Distribution, double> Figure, Gauge? Gauge)[] Extras { get; private set; } = [];

    internal Sample? Data { get; private set; }

    internal double Level { get; private set; } = 0.995;

    internal Curve Curve { get; private set; }

    /// <summary>Named numbers that move with the sliders, of which the first is <see cref="Number"/>. Each is costly, so only the sliders' own positions are drawn.</summary>
    internal (string Label, Func<IReadOnlyDictionary<string, double>, double> At)[]? Figures { get; private init; }

    /// <summary>Whether text alone describes it, so that a page can compute it.</summary>
    internal bool IsLive =>
        Price is not null
            ? Scenario.CanCarry(Price.Frequency) && Scenario.CanCarry(Price.Severity)
            : Law is not null && Scenario.CanCarry(Law) && Extras.All(extra => extra.Gauge is not null);

    /// <summary>Sliders on the parameters of a law. With none named, each gets one.</summary>
    public static WhatIf Of(Distribution law) =>
        new() { Law = law, Make = values => Slider.Move(law.Expression, values) };

    /// <summary>Sliders on a fitted law, with the data behind the curve and ranges of four standard errors.</summary>
    public static WhatIf Of(FitResult fit) =>
        new()
        {
            Law = fit.Distribution,
            Fit = fit,
            Make = Of(fit.Distribution).Make,
            Data = fit.Sample.Exposures is null ? fit.Sample : null,
        };

    /// <summary>Sliders on any law made from their values, such as <c>v => Models.Gamma.Create(v["k"], v["k"] / 100)</c>.</summary>
    public static WhatIf Of(Func<IReadOnlyDictionary<string, double>, Distribution> law) => new() { Make = law };

    /// <summary>Sliders on any number computed from their values. It is drawn against the first slider.</summary>
    public static WhatIf Of(Func<IReadOnlyDictionary<string, double>, double> number) => new() { Number = number };

    /// <summary>Sliders on any curve: a function of x and their values.</summary>
    public static WhatIf Of(Func<double, IReadOnlyDictionary<string, double>, double> curve, double from, double to) =>
        from < to
            ? new() { Function = (curve, new Stretch(from, to)) }
            : throw new InputException($"The curve's range must run upward, not from {from} to {to}.");

    /// <summary>Adds a slider on a parameter, over a range chosen from its value and its bounds.</summary>
    public WhatIf Slide(string name)
    {
        if (Law is null)
            throw new InputException(
                $"The slider '{name}' is not a model's parameter, so it needs a range: Slide(name, from, to)."
            );
        name = Law.Expression.Resolve(name);
        var estimate = Fit?.Estimates.FirstOrDefault(e => e.Name == name || "severity." + e.Name == name);
        return Adding(Slider.On(Law, name, estimate?.StandardError));
    }

    /// <summary>Adds a slider.</summary>
    /// <param name="name">A parameter of the law, or the name under which a function reads the value.</param>
    /// <param name="from">The left end.</param>
    /// <param name="to">The right end.</param>
    /// <param name="start">Where it starts and resets to: by default the law's own value, or the middle.</param>
    public WhatIf Slide(string name, double from, double to, double? start = null)
    {
        name = Law?.Expression.Resolve(name) ?? name;
        if (!(from < to && double.IsFinite(to - from)))
            throw new InputException($"The slider of {name} must run upward, not from {from} to {to}.");
        var first = start ?? Law?.Expression[name] ?? (from + to) / 2;
        var value = double.IsFinite(first) ? first : to;
        return Adding(Law is null ? new Slider(name, name, from, to, value) : Slider.On(Law, name, from, to, value));
    }

    /// <summary>Puts data behind the curve.</summary>
    public WhatIf Over(Sample data) => With(w => w.Data = data);

    /// <summary>Sets the level of VaR and TVaR, which is 0.995 by default.</summary>
    public WhatIf AtLevel(double level) => With(w => w.Level = Distribution.CheckLevel(level));

    /// <summary>Chooses what is drawn of the law.</summary>
    public WhatIf Drawing(Curve curve) => With(w => w.Curve = curve);

    /// <summary>Adds any figure to those that move with the sliders. A page cannot run it, so the positions are computed beforehand.</summary>
    public WhatIf Showing(string label, Func<Distribution, double> figure) =>
        With(w => w.Extras = [.. Extras, (label, figure, null)]);

    /// <summary>Adds a figure that the page computes for itself.</summary>
    /// <param name="label">Its name on the page.</param>
    /// <param name="figure">Which figure.</param>
    /// <param name="at">The amount or level, for a figure that has one.</param>
    public WhatIf Showing(string label, LawFigure figure, double? at = null)
    {
        var gauge = Gauge.Checked(label, figure, at);
        return With(w => w.Extras = [.. Extras, (label, gauge.Read, gauge)]);
    }

    internal WhatIf WithDefaultSliders()
    {
        if (Sliders.Length > 0)
            return this;
        var names = Law is null ? [] : Slider.UsualNames(Law);
        var filled = names
            .Take(IsLive ? int.MaxValue : MostPrecomputedSliders)
            .Aggregate(this, (whatIf, name) => whatIf.Slide(name));
        return filled.Sliders.Length > 0
            ? filled
            : throw new InputException("This what-if has no slider. Add one with Slide(name, from, to).");
    }

    private WhatIf Adding(Slider slider) =>
        Sliders.Any(known => known.Name == slider.Name)
            ? throw new InputException($"{slider.Name} has a slider already.")
            : With(w => w.Sliders = [.. Sliders, slider]);

    private WhatIf With(Action<WhatIf> change)
    {
        var copy = (WhatIf)MemberwiseClone();
        change(copy);
        if (copy.Sliders.Length > MostPrecomputedSliders && !copy.IsLive)
            throw new InputException(
                "A what-if that runs C# of your own is computed beforehand, and so has three sliders at most. "
                    + "One of a model expression, showing only a LawFigure, has any number."
            );
        return copy;
    }
}
