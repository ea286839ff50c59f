namespace Compound.Numerics;

/// <summary>
/// The regularised incomplete gamma and beta functions. MathNet's give no logs, return 0 for tiny arguments and lose digits at large
/// shapes.
/// </summary>
internal static class Incomplete
{
    public static Tails Gamma(double a, double x) => Gamma(a, x, Log(x));

    /// <summary>P(a, x) and Q(a, x). The log of x is passed too, since x may have underflowed while P has not.</summary>
    public static Tails Gamma(double a, double x, double logX)
    {
        if (logX == LogZero)
            return Tails.None;
        if (x == Infinity)
            return Tails.All;
        if (a == 1)
            return new Tails(logX < -40 ? logX : Log1mExp(-x), -x);
        if (a < 1 && x < 1.5)
            return Tails.FromLower(SmallShape(a, x, logX));
        if (a >= 1000 && Abs(x - a) < 0.18 * a)
            return Temme(a, x);
        var front = x < 1e-300 ? a * logX - Special.LogFactorial(a) : Special.LogPoisson(a, x);
        if (x < a + 1 && a >= 1)
        {
            double term = 1,
                sum = 1;
            for (var n = a + 1; term > 1e-17 * sum; n++)
                sum += term *= x / n;
            return Tails.FromLower(front + Log(sum));
        }

        return Tails.FromUpper(front + Log(a) - Log(Lentz(x + 1 - a, n => (n * (a - n), x + 2 * n + 1 - a))));
    }

    /// <summary>I_x(a, b) and its complement, at x = eᵗ/(1 + eᵗ).</summary>
    public static Tails Beta(double a, double b, double t)
    {
        if (double.IsInfinity(t))
            return t < 0 ? Tails.None : Tails.All;
        if (a == 1)
            return t < -600 ? Tails.FromLower(Log(b) + t) : Tails.FromUpper(-b * Log1pExp(t));
        if (b == 1)
            return Beta(b, a, -t).Swapped;

        // The side is chosen once, since rounding can put a point above the centre as seen from either side.
        return t > Log((a + 1) / (b + 1)) ? BelowCentre(b, a, -t).Swapped : BelowCentre(a, b, t);
    }

    private static Tails BelowCentre(double a, double b, double t) =>
        a < 1e-4 ? TinyShape(a, b, t) : NearlyNormal(a, b, t) ?? ByFraction(a, b, t);

    // The power series, with every piece of its log O(a), so that the complement keeps its digits as a → 0.
    private static Tails TinyShape(double a, double b, double t)
    {
        var logX = -Log1pExp(-t);
        var (x, term, sum) = (Exp(logX), 1.0, 0.0);
        for (var n = 1; Abs(term) > 1e-18; n++)
            sum += (term *= (n - b) * x / n) / (a + n);
        return Tails.FromLower(a * logX + LogRisingByTiny(b, a) - LogRisingByTiny(1, a) + Log1p(a * sum));
    }

    /// <summary>log Γ(b + a) − log Γ(b) for a tiny a, by Taylor's series at an argument of 15 or more.</summary>
    private static double LogRisingByTiny(double b, double a)
    {
        var shift = 0.0;
        for (; b < 15; b++)
            shift += Log1p(a / b);
        return a * (Special.Digamma(b) + a * (Special.Trigamma(b) / 2 - a / (6 * b * b))) - shift;
    }

    // Within a deviation of the centre, the fraction takes as many terms as the root of the shapes. When both are huge, Edgeworth's
    // series for the logit, a difference of two log-gamma laws, is exact to 1e-12 there.
    private static Tails? NearlyNormal(double a, double b, double t)
    {
        if (Min(a, b) < 1e7)
            return null;
        var (p, q) = (1 / a, 1 / b);
        var variance = p + q + (p * p + q * q) / 2;
        var z = (t - Log(a / b) + (p - q) / 2) / Sqrt(variance);
        if (Abs(z) > 1)
            return null;
        var skewness = (q * q - p * p) / Pow(variance, 1.5);
        var kurtosis = 2 * (p * p * p + q * q * q) / (variance * variance);
        var z2 = z * z;
        var terms =
            skewness / 6 * (z2 - 1)
            + kurtosis / 24 * z * (z2 - 3)
            + skewness * skewness / 72 * z * (z2 * (z2 - 10) + 15);
        return Tails.FromLevel(Exp(Special.NormalTails(z).Lower) - Exp(-z2 / 2 - LogRoot2Pi) * terms);
    }

    private static Tails ByFraction(double a, double b, double t)
    {
        double logX = -Log1pExp(-t),
            logY = -Log1pExp(t),
            x = Exp(logX),
            y = Exp(logY),
            offset = a * y - b * x + 1;
        var front =
            Min(a, b) > 1e4 && Abs(t) < 600
                ? Special.LogBinomial(a, b, x, y) + Log(a * b / (a + b))
                : a * logX + b * logY - Special.LogBeta(a, b);

        // Didonato and Morris's fraction, which takes 1 − x apart from x and so survives a huge a.
        var fraction = Lentz(a * offset / (a + 1), m =>
        {
            var odd = a + (2 * m - 1);
            return (
                (a + (m - 1)) * (a + b + (m - 1)) * m * (b - m) * x * x / (odd * odd),
                m + m * (b - m) * x / odd + (a + m) * (offset + m * (2 - x)) / (odd + 2)
            );
        });
        return Tails.FromLower(front - Log(fraction));
    }

    // Every piece is O(a), so the complement keeps its digits as a → 0.
    private static double SmallShape(double a, double x, double logX)
    {
        double term = 1,
            sum = 0;
        for (var n = 1; Abs(term) > 1e-18; n++)
            sum += (term *= -x / n) / (a + n);
        var logFactorial =
            a < 1e-3
                ? a
                    * (
                        -0.5772156649015329
                        + a * (0.8224670334241132 + a * (-0.4006856343865314 + a * 0.2705808084277845))
                    )
                : Special.LogFactorial(a);
        return a * logX - logFactorial + Log1p(a * sum);
    }

    // Temme's uniform expansion (DLMF 8.12), to three terms in 1/a.
    private static Tails Temme(double a, double x)
    {
        var z = Sqrt(2 * Special.Deviance(a, x));
        var eta = CopySign(z / Sqrt(a), x - a);
        var c0 = Horner(
            eta,
            -1.0 / 3,
            1.0 / 12,
            -2.0 / 135,
            1.0 / 864,
            1.0 / 2835,
            -139.0 / 777600,
            1.0 / 25515,
            -571.0 / 261273600,
            -281.0 / 151559100,
            8.29671134095309e-7
        );
        var c1 = Horner(
            eta,
            -1.0 / 540,
            -1.0 / 288,
            1.0 / 378,
            -77.0 / 77760,
            1.0 / 4860,
            -1.0 / 2488320,
            -2743.0 / 151559100
        );
        var c2 = Horner(eta, 25.0 / 6048, -139.0 / 51840, 1.0 / 1296);
        var correction = (c0 + (c1 + c2 / a) / a) / Sqrt(a);
        var small = Tails.FromUpper(
            -0.5 * z * z - LogRoot2Pi + Log(Exp(Special.LogMills(z)) + (x < a ? -correction : correction))
        );
        return x < a ? small.Swapped : small;
    }

    private static double Horner(double x, params ReadOnlySpan<double> coefficients)
    {
        var sum = 0.0;
        for (var i = coefficients.Length - 1; i >= 0; i--)
            sum = sum * x + coefficients[i];
        return sum;
    }

    private static double Lentz(double first, Func<double, (double Numerator, double Denominator)> term)
    {
        double value = first,
            c = first,
            d = 0;
        for (var n = 1; n < 1_000_000; n++)
        {
            var (a, b) = term(n);
            d = 1 / (b + a * d);
            c = b + a / c;
            value *= c * d;
            if (!(Abs(c * d - 1) > 4e-16))
                break;
        }

        return value;
    }
}
