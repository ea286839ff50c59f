using System.Collections.Concurrent;
using static Compound.Notebooks.TreatyScenario;

namespace Compound.Notebooks;

// Sliders on the terms of a treaty.
public sealed partial class WhatIf
{
    /// <summary>A term's slider is marked out in fifths of the term, so that its positions are as round as the term is.</summary>
    private const int StepsInTerm = 5;
    private const int Steps = SliderFrames.PositionsForTwo - 1;

    /// <summary>Sliders on a treaty's terms, with its expected recoveries drawn against the retention.</summary>
    public static WhatIf Of(TreatyPrice price)
    {
        var (treaty, severity) = (price.Treaty, price.Severity);
        var figures = RoughFigures(price);
        var whatIf = new WhatIf
        {
            Price = price,
            Number = figures[0].At,
            Figures = figures,
        };

        // Below the severity's floor a price would leave claims out.
        var scale = treaty.Retention > 0 ? treaty.Retention : Math.Abs(severity.Bulk.Centre) + severity.Bulk.Spread;
        var step = scale / StepsInTerm;
        var least = Math.Min(treaty.Retention, step * Math.Max(1, Math.Ceiling(severity.Minimum / step)));
        whatIf = whatIf.Slide(RetentionName, least, least + Steps * step, treaty.Retention);
        if (double.IsFinite(treaty.Limit))
            whatIf = whatIf.Slide(
                LimitName,
                treaty.Limit / StepsInTerm,
                (Steps + 1) * treaty.Limit / StepsInTerm,
                treaty.Limit
            );
        if (treaty.AggregateDeductible is > 0 and var deductible && whatIf.IsLive)
            whatIf = whatIf.Slide(AggregateDeductibleName, 0, 2 * deductible, deductible);
        return whatIf;
    }

    /// <summary>The figures for positions that are computed beforehand. Each price is a point on the curve of every frame with its limit.</summary>
    private static (string Label, Func<IReadOnlyDictionary<string, double>, double> At)[] RoughFigures(
        TreatyPrice price
    )
    {
        var treaty = price.Treaty;
        ConcurrentDictionary<(double Limit, double Retention), Lazy<TreatyPrice>> prices = [];
        prices[(treaty.Limit, treaty.Retention)] = new(price);
        TreatyPrice PriceAt(IReadOnlyDictionary<string, double> terms)
        {
            var (limit, retention) = (terms.GetValueOrDefault(LimitName, treaty.Limit), terms[RetentionName]);
            Lazy<TreatyPrice> moved = new(() =>
                treaty.WithLayer(limit, retention).RoughPrice(price.Frequency, price.Severity)
            );
            return prices.GetOrAdd((limit, retention), moved).Value;
        }

        Func<IReadOnlyDictionary<string, double>, double> Moving(Func<TreatyPrice, double> read) =>
            terms => read(PriceAt(terms));
        return [.. FiguresOf(treaty).Select(figure => (figure.Label, Moving(figure.Read)))];
    }
}
