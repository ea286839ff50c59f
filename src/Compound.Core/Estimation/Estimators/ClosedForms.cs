namespace Compound;

/// <summary>Fits that need only sufficient statistics, and so one or two vector passes over unsorted data.</summary>
internal static class ClosedForms
{
    public static Solution Exponential(Sample sample)
    {
        var rate = 1 / Mean(sample, sample.X);
        return new Solution([rate], sample.Size * (Log(rate) - 1)) { Covariance = new[,] { { rate * rate / sample.Size } } };
    }

    public static Solution Normal(Sample sample) => Normal(sample, sample.X);

    public static Solution Lognormal(Sample sample) =>
        Normal(sample, sample.Logs) is var fit ? fit with { LogLikelihood = fit.LogLikelihood - sample.Size * fit.Values[0] } : null!;

    public static Solution? Gamma(Sample sample) => Gamma(sample, Mean(sample, sample.X), Mean(sample, sample.Logs), sign: 1);

    /// <summary>The reciprocals are gamma, with the scale as their rate.</summary>
    public static Solution? InverseGamma(Sample sample) =>
        Gamma(sample, Lanes.DotReciprocal(sample.X, sample.W) / sample.Size, Mean(sample, sample.Logs), sign: -1);

    public static Solution Poisson(Sample sample)
    {
        var mean = Mean(sample, sample.X);
        return new Solution([mean], new Likelihood(sample).At(new Poisson(mean))) { Covariance = new[,] { { mean / sample.Size } } };
    }

    public static double Mean(Sample sample, double[] values) => Lanes.Dot(values, sample.W) / sample.Size;

    public static (double Mean, double Deviation) MeanAndDeviation(Sample sample, double[] values)
    {
        var mean = Mean(sample, values);
        return (mean, Sqrt(Lanes.DotSquares(values, mean, sample.W) / sample.Size));
    }

    private static Solution Normal(Sample sample, double[] values)
    {
        var (n, (mu, sigma)) = (sample.Size, MeanAndDeviation(sample, values));
        return new Solution([mu, sigma], -n * (Log(sigma) + LogRoot2Pi + 0.5))
        {
            Covariance = new[,] { { sigma * sigma / n, 0 }, { 0, sigma * sigma / (2 * n) } },
        };
    }

    // The shape solves log a − ψ(a) = log(mean) − mean(log). For nearly constant data that gap cancels, and the search takes over.
    private static Solution? Gamma(Sample sample, double mean, double meanLog, int sign)
    {
        double n = sample.Size, gap = Log(mean) - sign * meanLog;
        if (!(gap > 1e-6)) return null;
        var a = Exp(Roots.Increasing(t => gap - t + Special.Digamma(Exp(t)), Log(0.5 / gap), 0.5));
        double rate = a / mean, trigamma = Special.Trigamma(a), variance = 1 / (n * (a * trigamma - 1));
        return new Solution([a, rate], n * (0.5 * Log(a) - LogRoot2Pi - Special.StirlingError(a) - a * gap - meanLog))
        {
            Covariance = new[,] { { a * variance, rate * variance }, { rate * variance, rate * rate * trigamma * variance } },
        };
    }
}
