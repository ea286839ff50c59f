using Compound.Notebooks;

namespace Compound.Tests.Distributions;

/// <summary>The rough total that charts read, against the exact series of the same law.</summary>
public class DrawnTotalTests
{
    public static TheoryData<string> Totals =>
        [
            "compound(poisson(lambda=0.02), gamma(shape=2, rate=0.001))",
            "compound(poisson(lambda=3), gamma(shape=0.4, rate=5))",
            "compound(poisson(lambda=10), inverse-gaussian(mu=1, lambda=0.05))",
            "compound(poisson(lambda=5), gamma(shape=200, rate=1))",
            "compound(negative-binomial(r=2, p=0.01), exponential(rate=1e-6))",
            "compound(poisson(lambda=900), gamma(shape=2, rate=1))",
            "compound(poisson(lambda=2000), gamma(shape=2, rate=1))",
            "compound(poisson(lambda=8), normal(mu=1, sigma=3))",
        ];

    [Theory]
    [MemberData(nameof(Totals))]
    public void A_curve_is_right_to_a_pixel(string model)
    {
        var (exact, drawn) = Both(model);
        var points = Stretch.Of(exact).InnerGrid(160);
        var top = Drawing.Ceiling(points.Select(exact.Density));
        foreach (var x in points)
        {
            Assert.Equal(exact.Density(x), drawn.Density(x), 0.005 * Math.Max(top, exact.Density(x)));
            Assert.Equal(exact.Cdf(x), drawn.Cdf(x), 0.001);
        }
    }

    [Theory]
    [MemberData(nameof(Totals))]
    public void The_upper_tail_keeps_its_relative_accuracy(string model)
    {
        var (exact, drawn) = Both(model);
        foreach (var tail in (double[])[1e-2, 1e-4, 1e-6])
        {
            var x = exact.InverseSurvival(tail);
            Assert.Equal(1, drawn.Survival(x) / tail, 0.005);
            Assert.Equal(1, drawn.Hazard(x) / exact.Hazard(x), 0.02);
        }
    }

    private static (Distribution Exact, Distribution Drawn) Both(string model)
    {
        var exact = (CompoundDistribution)Models.Parse(model);
        return (exact, exact.ByFft().ForDrawing());
    }
}
