namespace Compound.Notebooks;

/// <summary>Points of a chart.</summary>
internal sealed record Dots(double[] X, double[] Y)
{
    public static Dots None { get; } = new([], []);

    public static Dots Of(double[] x, Func<double, double> height) => new(x, [.. x.Select(height)]);
}

/// <summary>The curve that a what-if moves.</summary>
/// <param name="Points">Its points.</param>
/// <param name="Title">What its height is.</param>
/// <param name="Over">The stretch that it was drawn for.</param>
internal sealed record Drawing(Dots Points, string Title, Stretch Over)
{
    /// <summary>Whether there are so few points, as of a count, that each is marked.</summary>
    public bool IsDotted { get; init; }

    public double Top => Ceiling(Points.Y);

    /// <summary>The top of a density axis: the peak, unless the curve is still shooting up at an end of the chart.</summary>
    public static double Ceiling(IEnumerable<double> heights)
    {
        const int EndShare = 40;
        var all = heights.Where(double.IsFinite).ToArray();
        if (all.Length < 2 * EndShare)
            return all.DefaultIfEmpty(1).Max();
        var peak = all.Max();
        if (peak != all[0] && peak != all[^1])
            return peak;
        var clearOfTheEnd = all.OrderDescending().ElementAt(all.Length / EndShare);
        return clearOfTheEnd > 0 ? Math.Min(peak, 2 * clearOfTheEnd) : peak;
    }
}
