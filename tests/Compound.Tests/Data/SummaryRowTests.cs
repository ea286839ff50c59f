using System.Globalization;
using System.Text.RegularExpressions;
using Compound.Notebooks;
using static Compound.Tests.Data.TestFiles;

namespace Compound.Tests.Data;

/// <summary>Rows that summarise a table and have no label that says so.</summary>
public class SummaryRowTests
{
    // The sum is 1501.5, the mean 250.25, the median 190.25 and the standard deviation 214.5418.
    private const string Claims = "1,100|2,250.5|3,130|4,640|5,60|6,321";
    private static readonly double[] Paid = [100, 250.5, 130, 640, 60, 321];

    [Theory]
    [InlineData(",1501.5|,250.25")]
    [InlineData(",250.25|,1501.5")]
    [InlineData("|,1501.5|,640")]
    [InlineData(",60|,640|,1501.5")]
    [InlineData("6,1501.5")]
    [InlineData("Total,1501.5|,250.25")]
    [InlineData("Max,640|Sum,1501.5")]
    [InlineData("count,6.0|mean,250.25|std,214.5418|min,60|25%,107.5|50%,190.25|75%,303.375|max,640")]
    public void Statistics_at_the_foot_are_left_out(string foot)
    {
        var sample = Table($"id,paid|{Claims}|{foot}").Amounts("paid");
        Assert.Equal(Paid, sample.Values);
        Assert.Contains("taken for totals", Assert.Single(sample.Warnings));
    }

    [Theory]
    [InlineData("paid|100|250.5|130|640|60|321|1501.5|250.25")]
    [InlineData("id;paid|1;100|2;250,5|3;130|4;640|5;60|6;321|;1.501,5|;250,25")]
    public void They_are_found_in_one_column_and_with_decimal_commas(string rows) =>
        Assert.Equal(Paid, Table(rows).Amounts("paid").Values);

    [Theory]
    [InlineData(",640")]
    [InlineData(",60|,6")]
    [InlineData("7,250.25")]
    [InlineData("Max,640")]
    public void A_claim_that_equals_a_statistic_stays(string foot) =>
        Assert.Equal(Paid.Length + foot.Split('|').Length, Table($"id,paid|{Claims}|{foot}").Amounts("paid").Size);

    [Theory]
    [InlineData("Fire,480.5|a,100|b,250.5|c,130|Hull,640|d,640|Motor,381|e,60|f,321")]
    [InlineData("a,100|b,250.5|c,130|Fire,480.5|d,640|Hull,640|e,60|f,321|Motor,381")]
    [InlineData("N,1120.5|Fire,480.5|a,100|b,250.5|c,130|Hull,640|d,640|S,381|Motor,381|e,60|f,321")]
    public void The_groups_of_a_compact_pivot_table_are_not_claims(string rows) =>
        Assert.Equal(Paid, Table($"Row Labels,Sum of Paid|{rows}|Grand Total,1501.5").Amounts().Values);

    [Fact]
    public void Rows_that_add_up_to_twice_their_total_are_mentioned_if_no_groups_are_found()
    {
        var table = Table("name,paid|a,100|Fire,350.5|b,250.5|c,130|Hull,770|d,640|Grand Total,1120.5");
        Assert.Contains(table.Warnings, warning => warning.Contains("2 times the total in row 8"));
    }

    // Twelve claims of 100.25, 200.25 and so on add up to 7803.
    [Theory]
    [InlineData("{0}|12 claims,7803", 12, "Left out row 14")]
    [InlineData("{0}|x,7804", 12, "Left out row 14")]
    [InlineData("Portfolio,7803|{0}", 12, "Left out row 2")]
    [InlineData(",7803|{0}", 12, "Left out row 2")]
    [InlineData("{0}|,7500", 13, "Kept row 14")]
    [InlineData("Total loss,7803|{0}", 13, "Kept row 2")]
    [InlineData("{0}|x,7500", 13, "")]
    public void A_first_or_last_row_is_judged_by_the_sum_of_the_rest(string layout, int claims, string warning)
    {
        var rows = string.Join('|', Enumerable.Range(1, 12).Select(i => $"c{i},{i}00.25"));
        var sample = Table("id,paid|" + layout.Replace("{0}", rows)).Amounts("paid");
        Assert.Equal(claims, sample.Size);
        Assert.Equal(warning, Regex.Match(string.Concat(sample.Warnings), @"^.*?row \d+").Value);
    }

    [Fact]
    public void Nil_claims_do_not_make_a_sum_less_likely_to_be_chance() =>
        Assert.Equal(7, Table("paid|0|0|5000|0|0|0|5000").Amounts().Size);

    [Fact]
    public void A_total_beside_the_header_leaves_it_the_header()
    {
        var table = Table($"id,paid,,Total,1501.5|{Claims.Replace("|", ",,,|")},,,");
        Assert.Equal(Paid, table.Amounts("paid").Values);
    }

    [Fact]
    public void A_margin_that_is_no_sum_is_mentioned() =>
        Assert.Contains("Kept row 4", Assert.Single(Table("line,max|Fire,900|Motor,2000|All,2000").Warnings));

    [Theory]
    [InlineData("one_way", "value,frequency|2019,3.5|2020,4|2021,8")]
    [InlineData("two_way", "a,b,Sum|1.5,2,3.5|4,0,4|0,8,8")]
    [InlineData("framed", "year,Freq|2019,3.5|2020,4|2021,8")]
    [InlineData("named_total", "names,named_total|Partial,1.5|Theft,2|Total,90")]
    public void The_margin_of_an_R_table_is_left_out(string name, string rows) =>
        Assert.Equal(rows, ClaimsFile.Read(Fixture("margins.rda"), new ReadOptions { Sheet = name }).Lines());

    [Theory]
    [InlineData(1, 0)]
    [InlineData(4, 0)]
    [InlineData(1e3, 2)]
    [InlineData(1e5, -3)]
    public void Simulated_claims_with_gaps_lose_no_row(double scale, int decimals)
    {
        var random = new Random(18);
        var step = Math.Pow(10, -decimals);
        string Row(int id) =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"{(random.Next(5) == 0 ? "" : $"c{id}")},{step * Math.Round(-scale * Math.Log(random.NextDouble()) / step):0.##}"
            );
        for (var file = 0; file < 300; file++)
        {
            var rows = random.Next(12, 40);
            Assert.Equal(rows, Table($"id,paid|{string.Join('|', Enumerable.Range(1, rows).Select(Row))}").Rows.Count);
        }
    }
}
