using Compound.Notebooks;

namespace Compound.Tests.Pricing;

public class QuoteTests
{
    private static readonly ClaimHistory Danish = Datasets.Load("danish-dated").History("date", "loss");
    private static readonly Family Tail = Models.Family("gpd(from=10)");

    private static Quote Priced(
        string rows,
        SampleOptions? options = null,
        Func<ClaimHistory, ClaimHistory>? change = null
    )
    {
        using var folder = new ScratchFolder();
        var table = ClaimsFile.Read(folder.Write("claims.csv", "when,paid\n" + rows.Replace(' ', '\n')));
        var history = table.History("when", options ?? new SampleOptions());
        return Treaty.Parse("10 xs 10").Price(change?.Invoke(history) ?? history, Models.Poisson, Models.Exponential);
    }

    [Fact]
    public void Only_the_claims_that_the_severity_describes_are_counted()
    {
        var price = Json(
            "price|danish-dated|--amount|loss|--date|date|--frequency|poisson|--severity|gpd(from=10)|--layer|150 xs 50".Split(
                '|'
            )
        );
        Close(25.96298973692, price.Number("expectedRecoveries"), 3e-4);
        Close(109.0 / 11, Models.Parse(price.GetProperty("frequency").GetString()!).Mean, 1e-9);
    }

    [Fact]
    public void With_no_family_named_the_comparison_chooses_and_the_page_has_it_all()
    {
        using var folder = new ScratchFolder();
        var price = Json($"price|danish-dated|--truncated-at|1|--layer|40 xs 10|--out|{folder["p.html"]}".Split('|'));
        Assert.InRange(price.Number("expectedRecoveries"), 80, 135);
        Close(99.56211972727, price.Number("burningCost"), 1e-9);
        var page = File.ReadAllText(folder["p.html"]);
        foreach (
            var part in (string[])
                ["The data as read", "Verdict:", "average year", "95% range", "next-best", "retention = ", "limit = "]
        )
            Assert.Contains(part, page);
    }

    [Fact]
    public void Years_with_no_claims_count()
    {
        var quote = Priced("2015-01-20,12 2015-06-01,5 2019-12-02,30");
        Assert.Equal([2, 0, 0, 0, 1], quote.Years.Select(year => year.Claims));
        Close(3.0 / 5, quote.Price.Frequency.Mean, 1e-6);
        Close((2 + 10) / 5.0, quote.BurningCost, 1e-12);
    }

    [Fact]
    public void A_year_whose_claims_are_all_below_the_floor_counts() =>
        Close(
            2.0 / 4,
            Priced("2015,1 2016,12 2017,30 2018,2", new SampleOptions { TruncatedAt = 5 }).Price.Frequency.Mean,
            1e-6
        );

    [Theory]
    [InlineData("2018-01-31,12 2018-08-15,5 2019-06-30,30", 1 + 181 / 365.0)]
    [InlineData("2018-10-01,12 2019-08-15,5 2019-12-01,30", 1 + 92 / 365.0)]
    [InlineData("2018-01-01,12 2018-08-01,5 2019-06-01,30", 1 + 181 / 365.0)]
    [InlineData("2019-03-01,12 2019-04-15,5 2019-05-31,30", 92 / 365.0)]
    public void A_part_year_is_not_taken_for_a_whole_one(string rows, double years)
    {
        var quote = Priced(rows);
        Close(3 / years, quote.Price.Frequency.Mean, 1e-6);
        Close(12 / years, quote.BurningCost, 1e-12);
        Assert.Contains(quote.Warnings, warning => warning.Contains("of a year"));
    }

    [Fact]
    public void A_stated_period_adds_empty_years_and_leaves_out_the_rest()
    {
        var quote = Priced("2010,50 2016,12 2017,30 ,7", change: history =>
            history.Covering(new(2014, 1, 1), new(2019, 12, 31))
        );
        Close(2.0 / 6, quote.Price.Frequency.Mean, 1e-6);
        Assert.Contains(quote.Warnings, warning => warning.Contains("1 claim outside the period"));
        Assert.Contains(quote.Warnings, warning => warning.Contains("1 claim with no date"));
    }

    [Fact]
    public void Inflation_brings_the_claims_and_the_floor_to_the_year_after_the_last()
    {
        // In the money of 2020 the floors are 6.05 and 5.5, and the claims 12.1, 6.05, 5.72 and 16.5. The third is below the higher floor.
        var quote = Priced("2018,10 2018,5 2019,5.2 2019,15", new SampleOptions { TruncatedAt = 5 }, history =>
            history.Inflated(0.1)
        );
        Close(6.05, quote.Price.Severity.Minimum, 1e-12);
        Close((12.1 + 6.05 + 16.5) / 3, quote.Price.Severity.Mean, 1e-6);
        Close(1.5, quote.Price.Frequency.Mean, 1e-6);
        Close((2.1 + 6.5) / 2, quote.BurningCost, 1e-12);
    }

    [Fact]
    public void Claims_that_were_deflated_and_cut_at_a_floor_give_back_their_price()
    {
        const int Years = 20;
        var (count, claim) = (Models.Poisson.Create(300), Models.Parse("single-pareto(shape=2, from=1)"));
        int[] years = [.. count.Draw(Years, 1).SelectMany((n, i) => Enumerable.Repeat(2000 + i, (int)n))];
        var paid = claim.Draw(years.Length, 2).Zip(years, (x, year) => x / Math.Pow(1.03, 2000 + Years - year));
        var history = ClaimHistory.Of(Sample.OfAmounts(paid).TruncatedAt(1), years).Inflated(0.03);
        var range = Treaty.Parse("6 xs 4").Price(history, Models.Poisson, Models.SinglePareto).Range;
        Assert.InRange(300 * (1 / 4.0 - 1 / 10.0), range.Lower, range.Upper);
        Assert.InRange(range.Upper / range.Lower, 1.1, 1.4);
    }

    [Fact]
    public void The_burning_cost_applies_the_aggregate_terms_to_each_year_and_counts_weights()
    {
        var claims = Sample.OfAmounts([25, 14, 13]).WithWeights([3, 1, 2]);
        var treaty = Treaty.Parse("10 xs 10").WithAggregateDeductible(5).WithReinstatements(1);
        var quote = treaty.Price(ClaimHistory.Of(claims, [2020, 2021, 2022]), Models.Poisson, Models.Exponential);
        Assert.Equal([20, 0, 1], quote.Years.Select(year => year.Recoveries));
        Close(2, quote.Price.Frequency.Mean, 1e-6);
    }

    [Fact]
    public void Three_uneven_counts_do_not_bound_the_price_unless_they_are_Poisson_or_the_cover_is_limited()
    {
        int[] years = [.. Enumerable.Repeat(2020, 12), .. Enumerable.Repeat(2022, 13)];
        var claims = Models.Parse("single-pareto(shape=1.5, from=100)").Draw(years.Length, 1);
        var history = ClaimHistory.Of(Sample.OfAmounts(claims).TruncatedAt(100), years);
        var treaty = Treaty.Parse("300 xs 200");
        var quote = treaty.Price(history, severity: Models.SinglePareto);
        Assert.Equal(double.PositiveInfinity, quote.Range.Upper);
        Assert.Contains(quote.Verdict.Reasons, reason =>
            reason.Contains("do not bound") && reason.Contains("--frequency poisson")
        );
        Assert.Contains("with no upper bound", View.ToText(quote));
        Assert.InRange(treaty.Price(history, Models.Poisson, Models.SinglePareto).Range.Upper, 0, 13 * 300);
        Assert.InRange(
            treaty.WithReinstatements(1).Price(history, severity: Models.SinglePareto).Range.Upper,
            0,
            600.1
        );
    }

    [Fact]
    public void A_tail_that_may_have_no_mean_does_not_bound_an_unlimited_layer()
    {
        // The index is estimated as 6 / Σ log x = 1.6, and six claims cannot rule out 1.
        var claims = Sample.OfAmounts([1.1, 1.2, 1.5, 1.8, 2.5, 4.8]).TruncatedAt(1);
        var history = ClaimHistory.Of(claims, [2020, 2020, 2021, 2021, 2022, 2022]);
        var quote = Treaty.Parse("unlimited xs 2").Price(history, Models.Poisson, Models.SinglePareto);
        Assert.Contains(quote.Verdict.Reasons, reason => reason.Contains("do not bound") && reason.Contains("a limit"));
    }

    [Fact]
    public void A_law_truncated_twice_is_named_for_the_higher_floor_alone()
    {
        var twice = Models.Exponential.Create(0.1).Truncated(1).Truncated(10);
        Assert.Equal("truncated(exponential)", twice.Expression.Form.ToString());
        Close(20, twice.Mean, 1e-9);
        Close(20, twice.Truncated(5).Mean, 1e-9);
    }

    [Fact]
    public void The_next_best_models_are_of_the_same_claims()
    {
        var quote = Treaty.Parse("150 xs 50").Price(Danish, Models.Poisson, Tail);
        Assert.InRange(quote.Alternatives.Count, 5, 7);
        Assert.All(quote.Alternatives, other =>
            Assert.Equal((109, 10), (other.Fit.Sample.Size, other.Price.Severity.Minimum))
        );
        Assert.Equal(Grade.Good, quote.Verdict.Grade);
    }

    [Theory]
    [InlineData("20 xs 5", "poisson", "below the floor of 10")]
    [InlineData("10 xs 5", "poisson", "The data have 145 claims between the two")]
    [InlineData("5m xs 1m", "poisson", "above every claim")]
    [InlineData("2000 xs 200", "poisson", "are an extrapolation")]
    [InlineData("150 xs 50", "poisson(lambda=197)", "the data have 9.909 a year")]
    public void A_join_that_does_not_hold_is_in_the_verdict(string layer, string frequency, string words)
    {
        var quote = Treaty.Parse(layer).Price(Danish, Models.Family(frequency), Tail);
        Assert.NotEqual(Grade.Good, quote.Verdict.Grade);
        Assert.Contains(quote.Verdict.Reasons, reason => reason.Contains(words));
    }

    [Theory]
    [InlineData(new[] { 40, 52, 61, 75, 90, 110 }, "counts rise")]
    [InlineData(new[] { 40, 38, 0, 45, 41, 39 }, "no claims in 2002")]
    public void Counts_that_are_not_of_like_years_are_said_to_be(int[] counts, string words)
    {
        int[] years = [.. counts.SelectMany((count, i) => Enumerable.Repeat(2000 + i, count))];
        var history = ClaimHistory.Of(Models.Exponential.Create(0.1).Draw(years.Length, 1), years);
        Assert.Contains(Treaty.Parse("10 xs 10").Price(history, severity: Models.Exponential).Warnings, warning =>
            warning.Contains(words)
        );
    }

    [Theory]
    [InlineData("danish-dated|--inflation|5", "0.03 for 3%")]
    [InlineData("danish-dated|--period|1985", "--period")]
    [InlineData("danish-dated|--period|1990..1980", "must run forward")]
    [InlineData("danish-dated|--frequency|lognormal", "frequency must be a count")]
    [InlineData("danish-dated|--severity|poisson", "severity must be a model of claim sizes")]
    [InlineData("swedish-30|--amount|payment", "--date")]
    [InlineData("--frequency|poisson(lambda=1)", "--severity")]
    [InlineData("--frequency|poisson(lambda=1)|--severity|exponential(rate=1)|--inflation|0.03", "--inflation")]
    public void What_cannot_be_priced_is_refused_by_name(string args, string words)
    {
        var (status, _, error) = Tool($"price|--layer|40 xs 10|{args}".Split('|'));
        Assert.Equal(2, status);
        Assert.Contains(words, error);
    }
}
