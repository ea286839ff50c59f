namespace Compound.Tests.Pricing;

public class TreatyTests
{
    private static readonly Distribution SundtsCount = Models.Parse("poisson(lambda=0.5)");
    private static readonly Distribution SundtsClaim = Models.Parse("single-pareto(shape=1.2, from=100)");

    [Theory]
    [InlineData("100", "1,1", 4.513061200284, 4.319350376658, 0.1937108236258)]
    [InlineData("0", "100%", 31.93604440224, 24.97977135001, 6.956273052231)]
    public void The_command_gives_Sundts_premiums(
        string deductible,
        string rates,
        double recoveries,
        double initial,
        double reinstatement
    )
    {
        var price = Json(
            $"price|--frequency|{SundtsCount}|--severity|{SundtsClaim}|--layer|100 xs 100|--aggregate-deductible|{deductible}|--reinstatements|{rates}".Split(
                '|'
            )
        );
        Close(recoveries, price.Number("expectedRecoveries"), 1e-4);
        Close(initial, price.Number("initialPremium"), 1e-4);
        Close(reinstatement, price.Number("expectedReinstatementPremium"), 1e-4);
    }

    [Theory]
    [InlineData("poisson(lambda=3)", "lognormal(mu=3, sigma=1)", 40, 30, 0, null)]
    [InlineData("poisson(lambda=3)", "lognormal(mu=3, sigma=1)", 40, 30, 15, new[] { 1, 0.5 })]
    [InlineData("negative-binomial(r=2, p=0.25)", "pareto(shape=4.5, scale=3e6)", 1e6, 5e5, 0, new[] { 0, 1.5, 1 })]
    [InlineData("binomial(n=6, p=0.4)", "gamma(shape=2, rate=100)", 0.03, 0, 0.01, new double[0])]
    [InlineData("geometric(p=0.3)", "empirical(values=[1, 2.5, 4, 9])", 3, 2, 1, new[] { 1.0 })]
    [InlineData("poisson(lambda=4)", "weibull(shape=0.8, scale=10)", double.PositiveInfinity, 12, 20, null)]
    public void A_treaty_agrees_with_simulated_years(
        string frequency,
        string severity,
        double limit,
        double retention,
        double deductible,
        double[]? rates
    )
    {
        const int Years = 60_000;
        var (count, claim, random) = (Models.Parse(frequency), Models.Parse(severity), new Random(7));
        var treaty = new Treaty(limit, retention).WithAggregateDeductible(deductible);
        var price = (rates is null ? treaty : treaty.WithReinstatements(rates)).Price(count, claim);

        // The wording is followed claim by claim: the deductible is used up first, then one limit after another.
        (double Recovered, double Premiums, double Kept, bool IsExhausted) Year()
        {
            double toBear = deductible,
                cover = limit,
                recovered = 0,
                premiums = 1,
                gross = 0;
            var used = 0;
            for (var left = count.Draw(random); left > 0; left--)
            {
                var loss = claim.Draw(random);
                var due = Math.Min(Math.Max(loss - retention, 0), limit);
                var borne = Math.Min(due, toBear);
                (gross, toBear, due) = (gross + loss, toBear - borne, due - borne);
                if (rates is null)
                    recovered += due;
                while (due > 0 && used <= rates?.Length)
                {
                    var paid = Math.Min(due, cover);
                    premiums += used < rates.Length ? rates[used] * paid / limit : 0;
                    (recovered, due, cover) = (recovered + paid, due - paid, cover - paid);
                    if (cover <= 0)
                        (used, cover) = (used + 1, limit);
                }
            }

            return (recovered, premiums, gross - recovered, used > rates?.Length);
        }

        var years = Enumerable.Range(0, Years).Select(_ => Year()).ToArray();
        void Agrees(double figure, IEnumerable<double> simulated, string what, double errors = 4)
        {
            var summary = Sample.OfAmounts(simulated).Summary;
            Close(summary.Mean, figure, 0, what, errors * summary.StandardDeviation / Math.Sqrt(Years));
        }

        Agrees(price.ExpectedRecoveries, years.Select(year => year.Recovered), "recoveries");
        Agrees(0, years.Select(year => price.InitialPremium * year.Premiums - year.Recovered), "profit");
        Agrees(
            price.ExpectedReinstatementPremium,
            years.Select(year => price.InitialPremium * (year.Premiums - 1)),
            "reinstatements"
        );
        Agrees(price.AttachmentProbability, years.Select(year => year.Recovered > 0 ? 1.0 : 0), "attaching");
        Agrees(price.ExhaustionProbability, years.Select(year => year.IsExhausted ? 1.0 : 0), "exhausting");
        Agrees(price.ExpectedRetained, years.Select(year => year.Kept), "kept");
        var (high, much) = (1.3 * price.ExpectedRecoveries, 1.3 * price.ExpectedRetained);
        Agrees(
            price.Recoveries.Survival(high),
            years.Select(year => year.Recovered > high ? 1.0 : 0),
            "the law of the recoveries"
        );

        // Two simulations differ by √2 times the error of one.
        Agrees(
            price.Retained(Years).Survival(much),
            years.Select(year => year.Kept > much ? 1.0 : 0),
            "the law of what is kept",
            4 * Math.Sqrt(2)
        );
    }

    [Theory]
    [InlineData(1e7)]
    [InlineData(1e9)]
    [InlineData(1e12)]
    public void A_small_aggregate_deductible_is_resolved_under_a_huge_limit(double limit)
    {
        // Every claim is at least 100, so two of them use up the deductible. Four at the limit are too rare to matter.
        const double Deductible = 150;
        static double Limited(double x) => 600 - 500 * Math.Pow(100 / x, 0.2);
        var (none, one) = (Math.Exp(-2), 2 * Math.Exp(-2));
        var deducted = one * Limited(Deductible) + (1 - none - one) * Deductible;
        var treaty = new Treaty(limit, retention: 0).WithAggregateDeductible(Deductible).WithReinstatements(1, 0.5);
        var price = treaty.Price(Models.Parse("poisson(lambda=2)"), Models.Parse("single-pareto(shape=1.2, from=100)"));
        Close(2 * Limited(limit) - deducted, price.ExpectedRecoveries, FftSum.Tolerance);
        Assert.Empty(price.AccuracyWarnings);
    }

    [Fact]
    public void What_is_kept_is_finite_under_an_unlimited_layer_on_an_infinite_mean()
    {
        var price = Treaty.Parse("unlimited xs 4").Price(SundtsCount, Models.Parse("single-pareto(shape=0.5, from=1)"));
        Assert.Equal((double.PositiveInfinity, 0), (price.InitialPremium, price.ExpectedReinstatementPremium));
        Close(0.5 * (1 + 2 * (Math.Sqrt(4) - 1)), price.ExpectedRetained, 1e-9);
        Assert.Contains(price.Warnings, warning => warning.Contains("infinite mean"));
    }

    [Fact]
    public void A_years_recovery_follows_the_terms() =>
        Assert.Equal(
            [0, 30, 200],
            new double[][] { [120, 90], [150, 130], [900, 900, 900] }.Select(
                Treaty.Parse("100 xs 100").WithAggregateDeductible(50).WithReinstatements(1).Recovery
            )
        );

    [Theory]
    [InlineData("150 xs 50", 150, 50)]
    [InlineData("2.5m XS 500k", 2.5e6, 5e5)]
    [InlineData("1,000,000xs250,000", 1e6, 2.5e5)]
    [InlineData("unlimited in excess of 1e3", double.PositiveInfinity, 1000)]
    public void A_layer_is_read_as_the_market_writes_it(string text, double limit, double retention) =>
        Assert.Equal((limit, retention), (Treaty.Parse(text).Limit, Treaty.Parse(text).Retention));

    [Theory]
    [InlineData("--layer|100", "LIMIT xs RETENTION")]
    [InlineData("--layer|0 xs 100", "limit")]
    [InlineData("--layer|1,5 xs 100", "'1,5'")]
    [InlineData("--layer|100 xs -1", "retention")]
    [InlineData("--layer|100 xs 100|--aggregate-deductible|-5", "aggregate deductible")]
    [InlineData("--layer|100 xs 100|--reinstatements|1,-1", "reinstatements")]
    [InlineData("--layer|100 xs 100|--reinstatements|two", "--reinstatements")]
    [InlineData("--layer|unlimited xs 100|--reinstatements|1", "no reinstatements")]
    [InlineData("--reinstatements|1", "--layer")]
    public void Terms_that_make_no_sense_are_refused_by_name(string terms, string words)
    {
        var (status, _, error) = Tool($"price|--frequency|{SundtsCount}|--severity|{SundtsClaim}|{terms}".Split('|'));
        Assert.Equal(2, status);
        Assert.Contains(words, error);
    }

    [Fact]
    public void A_layer_that_no_claim_would_reach_is_said_to_be() =>
        Assert.Contains(
            "same unit of money",
            Assert.Single(Treaty.Parse("1m xs 1bn").WithReinstatements(1).Price(SundtsCount, SundtsClaim).Warnings)
        );

    [Theory]
    [InlineData(2, 1e4)]
    [InlineData(2, 1e6)]
    [InlineData(50, 1e5)]
    public void An_aggregate_deductible_out_of_reach_is_said_to_be_and_costs_nothing(double claims, double deductible)
    {
        var price = Treaty
            .Parse("100 xs 100")
            .WithAggregateDeductible(deductible)
            .Price(Models.Poisson.Create(claims), Models.Parse("lognormal(mu=4, sigma=1.2)"));
        Assert.Equal(0, price.ExpectedRecoveries);
        Assert.Contains("is out of reach", Assert.Single(price.Warnings));
        Assert.DoesNotContain(price.Recoveries.AccuracyWarnings, warning => warning.Contains("it is -"));
    }

    [Fact]
    public void Swapped_models_are_refused() =>
        Refused(() => Treaty.Parse("100 xs 100").Price(SundtsClaim, SundtsCount), "frequency must be a count");

    [Fact]
    public void A_layer_below_the_floor_is_said_to_be()
    {
        Assert.Contains(
            "below the floor of 100",
            Assert.Single(Treaty.Parse("100 xs 50").Price(SundtsCount, SundtsClaim).Warnings)
        );
        Assert.Empty(Treaty.Parse("100 xs 100").Price(SundtsCount, SundtsClaim).Warnings);
    }
}
