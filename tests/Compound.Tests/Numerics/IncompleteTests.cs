using Compound.Numerics;

namespace Compound.Tests;

// The expected values are mpmath's, at 50 digits.
public class IncompleteTests
{
    [Theory]
    [InlineData(3e-14, 1e10, -24.7, -30.893873482273067)]
    [InlineData(2e-8, 0.3, -1, -16.335131399275166)]
    [InlineData(9e-5, 40, -6, -8.7042753454715263)]
    public void The_beta_tail_keeps_its_digits_at_a_tiny_shape(double a, double b, double logit, double logUpper) =>
        Close(logUpper, Incomplete.Beta(a, b, logit).Upper, 1e-12);

    [Fact]
    public void The_beta_is_right_within_rounding_of_where_it_changes_sides()
    {
        var random = new Random(3);
        for (var i = 0; i < 2000; i++)
        {
            var (a, b) = (0.5 + 3 * random.NextDouble(), 0.5 + 3 * random.NextDouble());
            var centre = Math.Log((a + 1) / (b + 1));
            var expected = MathNet.Numerics.SpecialFunctions.BetaRegularized(a, b, (a + 1) / (a + b + 2));
            foreach (var logit in (double[])[Math.BitDecrement(centre), centre, Math.BitIncrement(centre)])
                Close(Math.Log(expected), Incomplete.Beta(a, b, logit).Lower, 1e-10);
        }
    }

    [Fact]
    public void The_beta_tail_is_right_near_the_centre_of_two_huge_shapes() =>
        Close(-0.33361420128368546, Incomplete.Beta(2e7, 3e7, -0.4053).Lower, 1e-10);
}
