namespace Compound.Notebooks;

/// <summary>The views of a treaty's price.</summary>
internal static class TreatyViews
{
    // The claims and years that are drawn for the table of what is kept.
    private const double MostClaims = 2e6;
    private const int FewestYears = 2_000;
    private const int MostYears = 100_000;

    /// <summary>The yearly claims to a layer from which each position of a slider needs a huge grid.</summary>
    private const double MostClaimsForSliders = 1000;

    public static double[] Levels { get; } = [0.9, 0.95, 0.99, 0.995];

    public static IEnumerable<Block> Of(TreatyPrice price)
    {
        // The table comes first, so that the warnings include those of its figures.
        var recoveries = Recoveries(price);
        return [.. Headline(price), recoveries];
    }

    /// <summary>The whole page, in which a string is a heading.</summary>
    public static object[] Page(TreatyPrice price) => [Headline(price), .. Consequences(price)];

    /// <summary>The sections of a page that need no data.</summary>
    public static object[] Consequences(TreatyPrice price) =>
        ["Bad years", Recoveries(price), Kept(price), "Other layers", OtherLayers(price)];

    public static string ModelsOf(TreatyPrice price) =>
        $"frequency {Shown.Of(price.Frequency)}; severity {Shown.Of(price.Severity)}";

    /// <summary>The premiums and chances that apply to these terms.</summary>
    public static IEnumerable<(string, object?)> Figures(TreatyPrice price)
    {
        var treaty = price.Treaty;
        if (treaty.HasPaidReinstatements)
        {
            yield return ("initial premium", price.InitialPremium);
            yield return ("expected reinstatement premium", price.ExpectedReinstatementPremium);
        }

        if (price.RateOnLine is { } rate)
            yield return ("rate on line", Percent(rate));
        yield return ("claims to the layer a year", price.ExpectedClaimsToLayer);
        yield return ("chance of a recovery", Percent(price.AttachmentProbability));
        if (treaty.Reinstatements is not null)
            yield return (
                $"chance of exhausting all {Shown.Of(treaty.AggregateLimit)}",
                Percent(price.ExhaustionProbability)
            );
    }

    /// <summary>What the premiums mean.</summary>
    public static string Basis(Treaty treaty) =>
        (
            treaty.HasPaidReinstatements
                ? "The two premiums add up to the expected recoveries, and reinstatements are pro rata to the cover used. "
                : "The premium is the expected recoveries. "
        )
        + (treaty.Reinstatements is null ? "The cover has no yearly limit. " : "")
        + "There is no loading for expenses, capital or profit.";

    public static Grid Recoveries(TreatyPrice price) =>
        new(
            new ResultTable(
                ["level", "one year in", "VaR", "TVaR"],
                Levels.Select(level =>
                    (object?[])
                        [
                            level,
                            Math.Round(1 / (1 - level)),
                            price.Recoveries.ValueAtRisk(level),
                            price.Recoveries.TailValueAtRisk(level),
                        ]
                ),
                "Recoveries in a bad year"
            )
        );

    private static IEnumerable<Block> Kept(TreatyPrice price)
    {
        var (gross, kept, note) = price.Treaty.HasAggregateTerms
            ? Simulated(price)
            : (price.Gross, price.Retained(), "");

        // Simulation bears out three digits at most.
        object Figure(double value) =>
            price.Treaty.HasAggregateTerms ? new Shown(value, Shown.Digits(value, 3)) : value;
        object?[] Row(string name, double mean, Distribution? law) =>
            [name, mean, .. Levels.Select(level => law is null ? null : Figure(law.ValueAtRisk(level)))];
        yield return new Grid(
            new ResultTable(
                ["claims", "mean", .. Levels.Select(level => Prose.Of($"VaR {level}"))],
                [Row("gross", price.Gross.Mean, gross), Row("kept", price.ExpectedRetained, kept)],
                "A year's claims, and what the insurer keeps of them"
            )
        );
        var scope =
            price.Severity.Minimum > 0
                ? $"These are only the claims that the severity describes, from {Shown.Of(price.Severity.Minimum)} up. "
                : "";
        yield return new Paragraph($"{scope}Premiums are not included. {note}".TrimEnd());
        foreach (
            var warning in price
                .AccuracyWarnings.Concat(gross?.AccuracyWarnings ?? [])
                .Concat(kept?.AccuracyWarnings ?? [])
        )
            yield return new Paragraph(warning, "warning");
    }

    private static IEnumerable<Block> OtherLayers(TreatyPrice price) =>
        price.Treaty.HasAggregateTerms && price.ExpectedClaimsToLayer > MostClaimsForSliders
            ?
            [
                new Paragraph(
                    "With so many claims to the layer, sliders would take long to compute. In C#, WhatIf.Of(price) makes them."
                ),
            ]
            :
            [
                new Paragraph(
                    "Each move prices the treaty again. The curve is the price at each retention, for the limit chosen."
                ),
                new Sliders(SliderPanel.Of(WhatIf.Of(price))),
            ];

    /// <summary>A share in percent, to three digits. One too small for a grid to resolve is only said to be small.</summary>
    private static Shown Percent(double share) =>
        new(
            share,
            share < 1e-6 ? "< 0.0001%"
                : share is > 0.9995 and <= 1 ? "> 99.9%"
                : Shown.Digits(100 * share, 3) + "%"
        );

    private static Block[] Headline(TreatyPrice price) =>
        [
            new Heading($"The price of {price.Treaty}", ModelsOf(price)),
            new Facts([("expected recoveries a year", price.ExpectedRecoveries), .. Figures(price)]),
            new Paragraph(Basis(price.Treaty)),
            .. price.Warnings.Select(warning => new Paragraph(warning, "warning")),
        ];

    // Both rows come from the same years, or chance could put what is kept above the whole.
    private static (Distribution? Gross, Distribution? Kept, string Note) Simulated(TreatyPrice price)
    {
        var count = (int)Math.Min(MostYears, MostClaims / price.Frequency.Mean) / 1000 * 1000;
        if (count < FewestYears)
            return (
                null,
                null,
                "The aggregate terms make the VaRs a matter of simulation, for which there are too many claims here. Use Retained in C#."
            );
        var years = price.Simulate(count, seed: 1);
        return (
            Distribution.Empirical(years.Select(year => year.Gross)),
            Distribution.Empirical(years.Select(year => year.Retained)),
            $"The means are exact. The aggregate terms tie the claims together, so the VaRs are those of {Shown.Of(count)} simulated years."
        );
    }
}
