namespace Compound.Notebooks;

/// <summary>What is drawn of a law, and over which stretch.</summary>
internal sealed record LawPicture(Curve Curve, Stretch Stretch)
{
    private const int MostDots = 70;
    private const int MostAtoms = 12;

    public string TitleFor(Distribution law) =>
        Curve switch
        {
            Curve.Cdf => "P(X ≤ x)",
            Curve.Survival => "P(X > x)",
            _ => Stretch.DensityTitle(law.IsDiscrete),
        };

    /// <summary>The law at the points that it needs.</summary>
    public Drawing Draw(Distribution law, int leastPoints)
    {
        var grid = Stretch.GridFor(law, leastPoints);
        return Curve == Curve.Density ? DrawingOf(law, new DensityCurve(law, Stretch).On(grid)) : Draw(law, grid);
    }

    /// <summary>The law at just these points.</summary>
    public Drawing Draw(Distribution law, double[] grid)
    {
        Func<double, double> height = Curve switch
        {
            Curve.Cdf => law.Cdf,
            Curve.Survival => law.Survival,
            _ => x => Stretch.Height(law, x),
        };
        return DrawingOf(law, Dots.Of(grid, height));
    }

    /// <summary>The atoms that a density leaves out.</summary>
    public Dots AtomsOf(Distribution law) =>
        law.IsDiscrete || Curve != Curve.Density ? Dots.None : Dots.Of(Stretch.AtomsOf(law, MostAtoms), law.Mass);

    /// <summary>This picture if it shows the law, and otherwise one that does, with this one's stretch too if both can be seen.</summary>
    public LawPicture Showing(Distribution law)
    {
        const double LeastShareOfWidth = 0.15;
        if (Shows(law) || OwnStretch(law) is not { } own)
            return this;
        var both = Stretch with { From = Math.Min(Stretch.From, own.From), To = Math.Max(Stretch.To, own.To) };
        var showsBoth = own.Width(own.From, own.To) > LeastShareOfWidth * both.Width(both.From, both.To);
        var isMostlyAtLimit = !law.IsDiscrete && double.IsFinite(law.Maximum) && law.Mass(law.Maximum) > 0.5;
        return this with { Stretch = showsBoth || isMostlyAtLimit ? both : own };
    }

    private Drawing DrawingOf(Distribution law, Dots points) =>
        new(points, TitleFor(law), Stretch) { IsDotted = points.X.Length <= MostDots };

    // A law is lost if much of it lies outside, or nearly all that is inside lies in one sliver. An atom at either end is a dot, and is not lost.
    private bool Shows(Distribution law)
    {
        const int Slivers = 16;
        const double MostOutside = 0.3;
        const double MostInOneSliver = 0.9;
        var atLimit = !law.IsDiscrete && law.Maximum <= Stretch.To ? law.Mass(law.Maximum) : 0;
        var survivals = Array.ConvertAll(Stretch.Grid(Slivers + 1), x =>
            x < law.Maximum ? law.Survival(x) - atLimit : 0
        );
        var inside = survivals[0] - survivals[^1];
        var outside = 1 - inside - law.Mass(Stretch.From) - atLimit;
        var fullest = survivals.Zip(survivals.Skip(1), (before, after) => before - after).Max();
        var hasRoomForEachCount = law is CountDistribution && Stretch.To - Stretch.From <= MostDots;
        return outside <= MostOutside * (inside + outside)
            && (hasRoomForEachCount || fullest <= MostInOneSliver * inside);
    }

    // A log axis stays one, since the data behind the curve are drawn for it.
    private Stretch? OwnStretch(Distribution law)
    {
        const double TailLeftOut = 0.001;
        if (!Stretch.IsLog)
            return Stretch.Of(law);
        var positive = law.Survival(0);
        if (positive == 0)
            return null;
        var from = law.InverseSurvival(positive * (1 - TailLeftOut)) / 1.3;
        var to = law.InverseSurvival(positive * TailLeftOut) * 1.05;
        return from > 0 && double.IsFinite(to) ? new Stretch(from, to, IsLog: true) : null;
    }
}
