namespace Compound.Notebooks;

/// <summary>Sliders on the terms of a treaty, with its expected recoveries drawn against the retention.</summary>
/// <param name="Fields">The frequency and the severity.</param>
/// <param name="Sliders">Each sets a term; the first, the retention.</param>
/// <param name="Limit">The limit, unless a slider sets it.</param>
/// <param name="AggregateDeductible">The aggregate deductible, unless a slider sets it.</param>
/// <param name="Reinstatements">Their rates; null where the cover is unlimited.</param>
internal sealed record TreatyScenario(
    ModelField[] Fields,
    Slider[] Sliders,
    double Limit,
    double AggregateDeductible,
    double[]? Reinstatements = null
) : Scenario(Fields, Sliders)
{
    public const string RetentionName = "retention";
    public const string LimitName = "limit";
    public const string AggregateDeductibleName = "aggregate deductible";
    private const string Recoveries = "expected recoveries a year";

    /// <summary>Under aggregate terms each point of the curve needs a total of its own.</summary>
    private const int CostlyPoints = 13;
    private const int CheapPoints = 61;

    public static TreatyScenario Of(TreatyPrice price, Slider[] sliders) =>
        new(
            [new("frequency", price.Frequency.ToString()), new("severity", price.Severity.ToString())],
            sliders,
            price.Treaty.Limit,
            price.Treaty.AggregateDeductible,
            price.Treaty.Reinstatements?.ToArray()
        );

    /// <summary>The figures that suit a treaty. The first is the one that is drawn.</summary>
    public static IEnumerable<(string Label, Func<TreatyPrice, double> Read)> FiguresOf(Treaty treaty)
    {
        yield return (Recoveries, price => price.ExpectedRecoveries);
        if (treaty.HasPaidReinstatements)
            yield return ("initial premium", price => price.InitialPremium);
        if (double.IsFinite(treaty.Limit))
            yield return ("rate on line, %", price => 100 * price.RateOnLine!.Value);
        yield return ("claims to the layer a year", price => price.ExpectedClaimsToLayer);
        yield return ("chance of a recovery, %", price => 100 * price.AttachmentProbability);
    }

    // The terms are no part of the models' text, so their sliders stay.
    public override Scenario Retyped() => Of(Price(), Sliders);

    public override IEnumerable<Answer> Answers()
    {
        var price = Price();
        Reading[] figures =
        [
            .. FiguresOf(price.Treaty).Select(figure => new Reading(figure.Label, figure.Read(price))),
        ];
        string[] models = [price.Frequency.ToString(), price.Severity.ToString()];
        yield return new Answer
        {
            Readings = new Readings(figures, [.. price.Warnings], models, CodeOf(price)),
            Marks = new Dots([price.Treaty.Retention], [price.ExpectedRecoveries]),
        };
        foreach (var step in DrawInSteps(price))
            yield return step;
    }

    public override Answer Draw() => DrawInSteps(Price()).Last();

    private static string CodeOf(TreatyPrice price)
    {
        static string Number(double value) => double.IsFinite(value) ? Prose.Exact(value) : "double.PositiveInfinity";
        var treaty = price.Treaty;
        var code = $"new Treaty(limit: {Number(treaty.Limit)}, retention: {Number(treaty.Retention)})";
        if (treaty.AggregateDeductible > 0)
            code += $".WithAggregateDeductible({Number(treaty.AggregateDeductible)})";
        if (treaty.Reinstatements is { } rates)
            code += $".WithReinstatements({string.Join(", ", rates.Select(Number))})";
        return $"{code}.Price({CodeOf(price.Frequency)}, {CodeOf(price.Severity)})";
    }

    private TreatyPrice Price()
    {
        var terms = Slider.ValuesOf(Sliders);
        var treaty = new Treaty(
            terms.GetValueOrDefault(LimitName, Limit),
            terms[RetentionName]
        ).WithAggregateDeductible(terms.GetValueOrDefault(AggregateDeductibleName, AggregateDeductible));
        if (Reinstatements is not null)
            treaty = treaty.WithReinstatements(Reinstatements);
        return treaty.Price(Models.Parse(Fields[0].Text), Models.Parse(Fields[1].Text));
    }

    // The slider's range, where the curve bends most, keeps its points when a typed retention stretches the axis.
    private static double[] Retentions(Slider slider, Stretch axis, int points)
    {
        var below = new Stretch(axis.From, slider.From);
        var above = new Stretch(slider.To, axis.To, IsLog: slider.To > 0);
        var beyond = new[] { below, above }.Where(part => part.To > part.From).SelectMany(part => part.Grid(points));
        return [.. new Stretch(slider.From, slider.To).Grid(points).Union(beyond).Order()];
    }

    // An empty answer follows each costly point, as a place to stop.
    private IEnumerable<Answer> DrawInSteps(TreatyPrice price)
    {
        var (treaty, slider) = (price.Treaty, Sliders[0]);
        var stretch = new Stretch(Math.Min(slider.From, treaty.Retention), Math.Max(slider.To, treaty.Retention));
        var retentions = Retentions(slider, stretch, treaty.HasAggregateTerms ? CostlyPoints : CheapPoints);
        List<double> recoveries = [];
        foreach (var retention in retentions)
        {
            var moved = treaty.WithLayer(treaty.Limit, retention);
            recoveries.Add(moved.RoughPrice(price.Frequency, price.Severity).ExpectedRecoveries);
            if (treaty.HasAggregateTerms)
                yield return new Answer();
        }

        yield return new Answer { Drawing = new Drawing(new Dots(retentions, [.. recoveries]), Recoveries, stretch) };
    }
}
