namespace Compound.Notebooks;

/// <summary>The stretch of the x axis that a chart covers.</summary>
internal sealed record Stretch(double From, double To, bool IsLog = false)
{
    /// <summary>Where a law has its bulk. A heavy tail is cut, or it would squeeze the rest into one pixel.</summary>
    public static Stretch Of(Distribution law)
    {
        // With a large atom at 0, the quantiles that matter are those of the rest.
        var rest = law.IsDiscrete || law.Minimum < 0 ? 1 : law.Survival(law.Minimum);
        double At(double tail) => law.InverseSurvival(Math.Max(rest, 1e-6) * tail);
        double low = At(0.9995),
            median = At(0.5),
            reach = Math.Max(At(0.25) - At(0.75), law.IsDiscrete ? At(0.02) - median : 0);
        double high = At(0.001),
            to = reach > 0 && high > median + 8 * reach ? median + (law.TailIndex < 1 ? 2 : 8) * reach : high;
        to = law.Maximum < 3 * to ? law.Maximum : Math.Min(to, 1e300);
        var from = low - law.Minimum < 0.3 * (to - low) || rest < 0.999 ? law.Minimum : low;
        return to > from ? new Stretch(from, to) : new Stretch(from - 1, from + 1);
    }

    /// <summary>The range of the data, in logs if they span too much for a plain axis.</summary>
    public static Stretch Of(Sample sample)
    {
        var summary = sample.Summary;
        double from = summary.Minimum,
            to = summary.Maximum,
            margin = to > from ? 0.1 * (to - from) : 1;
        if (sample.Kind == Observed.Counts)
            return new Stretch(from < 0.3 * to ? 0 : Math.Floor(from - margin), Math.Ceiling(to + margin));
        return from > 0 && to > 15 * summary.Quantile(0.5)
            ? new Stretch(from / 1.3, to * 1.05, IsLog: true)
            : new Stretch(
                from >= 0 && from < 0.3 * to ? 0
                    : from >= 0 ? Math.Max(0, from - margin)
                    : from - margin,
                to + margin
            );
    }

    public static Stretch Of(Sample? sample, IReadOnlyList<Distribution> laws)
    {
        if (sample is null && laws.Count == 0)
            throw new InputException("There is nothing to plot: give a sample or a distribution.");
        if (sample is null)
            return laws.Select(Of).Aggregate((a, b) => new Stretch(Math.Min(a.From, b.From), Math.Max(a.To, b.To)));
        var data = Of(sample);
        return data.IsLog || laws.All(law => law.Minimum >= 0)
            ? data
            : data with
            {
                From = Math.Min(data.From, sample.Summary.Minimum - 0.25 * (data.To - data.From)),
            };
    }

    public string DensityTitle(bool masses) =>
        masses ? "probability"
        : IsLog ? "density of the log"
        : "density";

    /// <summary>
    /// A law's density as it is drawn: on a log axis that of log x, so that areas are still probabilities. Atoms leave a gap.
    /// </summary>
    public double Height(Distribution law, double x) =>
        law.IsDiscrete ? law.Density(x)
        : law.Mass(x) > 0 ? double.NaN
        : law.Density(x) * (IsLog ? x : 1);

    public double Width(double from, double to) => IsLog ? Math.Log(to / from) : to - from;

    public double[] Grid(int points) => [.. Enumerable.Range(0, points).Select(i => At(i / (points - 1.0)))];

    /// <summary>The grid with its ends moved just inside, where a density is neither an atom nor infinite.</summary>
    public double[] InnerGrid(int points) => [At(0.2 / points), .. Grid(points)[1..^1], At(1 - 0.01 / points)];

    /// <summary>Whole numbers, no more than can be told apart.</summary>
    public double[] WholeGrid(int most) =>
        [.. Grid((int)Math.Clamp(Math.Ceiling(To - From) + 1, 2, most)).Select(x => Math.Round(x)).Distinct()];

    /// <summary>The points at which a law is drawn.</summary>
    public double[] GridFor(Distribution law, int points)
    {
        const int MostAtoms = 600;
        if (law is CountDistribution)
            return WholeGrid(points);
        if (
            law.IsDiscrete
            && AtomsOf(law, MostAtoms) is { Length: > 0 and < MostAtoms } atoms
            && atoms.Sum(law.Mass) > 0.5
        )
            return atoms;
        var joins = law.Joins.Where(x => x > From && x < To).Take(points);
        return [.. InnerGrid(points).Concat(joins).Order()];
    }

    /// <summary>The atoms of a law that are heavy enough to see.</summary>
    public double[] AtomsOf(Distribution law, int most) =>
        [
            .. law.Atoms(To)
                .Where(atom => atom.At >= From && atom.Mass > (law.IsDiscrete ? 1e-6 : 2e-3))
                .Take(most)
                .Select(atom => atom.At),
        ];

    private double At(double share) => IsLog ? From * Math.Pow(To / From, share) : From + share * (To - From);
}
