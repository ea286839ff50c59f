namespace Compound.Notebooks;

/// <summary>A slider and where it stands. A typed value may lie beyond its ends.</summary>
internal sealed record Slider(string Name, string Label, double From, double To, double Value, bool IsWhole = false)
{
    private const double StandardErrors = 4;

    /// <summary>The parameters that get a slider when none is named.</summary>
    public static IEnumerable<string> UsualNames(Distribution law) =>
        law
            .Expression.Parameters.Where(parameter => double.IsFinite(parameter.Value))
            .Select(parameter => parameter.Name)
            .Where(name => name != "at" && !name.EndsWith("threshold", StringComparison.Ordinal));

    /// <summary>A slider on a parameter, by its whole name, over a range chosen from its value, its bounds and any standard error.</summary>
    public static Slider On(Distribution law, string name, double? error = null)
    {
        var (value, range) = (law.Expression[name], Models.ParameterOf(law.Expression, name));
        if (!double.IsFinite(value))
            throw new InputException($"{name} is infinite here, so its slider needs a range: Slide(name, from, to).");
        var (from, to) =
            error > 0
                ? (value - StandardErrors * error.Value, value + StandardErrors * error.Value)
                : Around(value, range, law);
        if (from <= range.Lower)
            from = range.IncludesLower ? range.Lower : range.Lower + (value - range.Lower) / 8;
        if (to >= range.Upper)
            to = range.IncludesUpper ? range.Upper : value + 0.9 * (range.Upper - value);
        return On(law, name, from, to, value);
    }

    /// <summary>A slider on a parameter, by its whole name, over a range that the parameter allows.</summary>
    public static Slider On(Distribution law, string name, double from, double to, double value)
    {
        var range = Models.ParameterOf(law.Expression, name);
        if (from < range.Lower || to > range.Upper)
            throw new InputException(
                $"The slider of {name} runs from {from} to {to}, but {name} must be in {range.Range}."
            );
        if (range.IsInteger)
            (from, to) = (Math.Max(1, Math.Round(from)), Math.Ceiling(to));
        return new Slider(name, law.Expression.Label(name), from, to, value, range.IsInteger);
    }

    public static Dictionary<string, double> ValuesOf(IEnumerable<Slider> sliders) =>
        sliders.ToDictionary(slider => slider.Name, slider => slider.Value);

    /// <summary>The law with some of its parameters changed.</summary>
    public static Distribution Move(ModelExpression model, IReadOnlyDictionary<string, double> values) =>
        Models.Create(values.Aggregate(model, (moved, value) => moved.With(value.Key, value.Value)));

    public bool Covers(double value) => value >= From && value <= To;

    private static (double From, double To) Around(double value, Parameter range, Distribution law)
    {
        if (double.IsFinite(range.Lower) && double.IsFinite(range.Upper))
            return (range.Lower, range.Upper);
        if (range.Scaling == Scaling.LogScale)
            return (value - 1, value + 1);
        if (range.Lower == 0 && value > 0)
            return (value / 2, 2 * value);
        var size =
            value != 0 ? Math.Abs(value)
            : range.Scaling == Scaling.Scale && law.Bulk.Spread > 0 ? law.Bulk.Spread
            : 1;
        return (value - size, value + size);
    }
}
