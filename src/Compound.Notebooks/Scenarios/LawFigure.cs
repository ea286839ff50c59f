namespace Compound.Notebooks;

/// <summary>A figure of a law that a page can compute for itself.</summary>
public enum LawFigure
{
    /// <summary>E[X].</summary>
    Mean,

    /// <summary>The standard deviation.</summary>
    StandardDeviation,

    /// <summary>The order from which moments are infinite.</summary>
    TailIndex,

    /// <summary>P(X = x), at an amount.</summary>
    Mass,

    /// <summary>P(X ≤ x), at an amount.</summary>
    Cdf,

    /// <summary>P(X &gt; x), at an amount.</summary>
    Survival,

    /// <summary>E[min(X, x)], at a limit.</summary>
    LimitedMean,

    /// <summary>E[(X − x)⁺], at a deductible.</summary>
    StopLoss,

    /// <summary>VaR, at a level.</summary>
    ValueAtRisk,

    /// <summary>TVaR, at a level.</summary>
    TailValueAtRisk,
}

/// <summary>A figure of a law under its label, with the amount or level at which it is read.</summary>
internal sealed record Gauge(string Label, LawFigure Figure, double At = 0)
{
    /// <summary>The figures that every what-if of a law shows.</summary>
    public static Gauge[] Usual(double level) =>
        [
            new("mean", LawFigure.Mean),
            new(Prose.Of($"VaR {level}"), LawFigure.ValueAtRisk, level),
            new(Prose.Of($"TVaR {level}"), LawFigure.TailValueAtRisk, level),
        ];

    /// <summary>A gauge that is given an amount or a level just where its figure needs one.</summary>
    public static Gauge Checked(string label, LawFigure figure, double? at)
    {
        var standsAlone = figure is LawFigure.Mean or LawFigure.StandardDeviation or LawFigure.TailIndex;
        if (standsAlone != at is null || at is double.NaN)
            throw new InputException(
                standsAlone
                    ? $"{figure} is not read at an amount, so leave out 'at'."
                    : $"{figure} needs the amount or level at which it is read: Showing(label, LawFigure.{figure}, at: …)."
            );
        if (figure is LawFigure.ValueAtRisk or LawFigure.TailValueAtRisk)
            Distribution.CheckLevel(at!.Value);
        return new Gauge(label, figure, at ?? 0);
    }

    public double Read(Distribution law) =>
        Figure switch
        {
            LawFigure.Mean => law.Mean,
            LawFigure.StandardDeviation => law.StandardDeviation,
            LawFigure.TailIndex => law.TailIndex,
            LawFigure.Mass => law.Mass(At),
            LawFigure.Cdf => law.Cdf(At),
            LawFigure.Survival => law.Survival(At),
            LawFigure.LimitedMean => law.LimitedMoment(At),
            LawFigure.StopLoss => law.StopLoss(At),
            LawFigure.ValueAtRisk => law.ValueAtRisk(At),
            LawFigure.TailValueAtRisk => law.TailValueAtRisk(At),
            _ => throw new InputException($"{Figure} is not a figure of a law."),
        };
}
