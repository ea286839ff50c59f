using System.Text;
using Compound.Notebooks;
using static Compound.Tests.Data.TestFiles;

namespace Compound.Tests.Data;

public class SubtotalTests
{
    private static readonly double[] Paid = [10, 20, 45, 80];

    [Theory]
    [InlineData("Motor,a,10|Motor,b,20|Motor,Total,30|Fire,c,45|Fire,d,80", "row 4")]
    [InlineData("Motor,a,10|Motor,b,20|Fire,c,45|Fire,d,80|Fire,Total,125", "row 6")]
    [InlineData("Motor,a,10|Motor,b,20|Motor,Total,30|Fire,c,45|Fire,d,80|Fire,Total,125", "rows 4 and 7")]
    [InlineData("Motor,a,10|Motor,b,20|Motor,Sum,30|Fire,c,45|Fire,d,80|Fire,Sum,125|Both,Sum,155", "rows 4, 7 and 8")]
    [InlineData("Motor,a,10|Motor,TOTAL:,10|Fire,b,20|Fire,c,45|Fire,d,80|Fire,TOTAL:,145", "rows 3 and 7")]
    [InlineData("a,Motor,10|b,Motor,20|Total,Motor,30|c,Fire,45|d,Fire,80|Total,Fire,125", "rows 4 and 7")]
    [InlineData("a,Motor,10|b,Motor,20|x,Motor total,30|c,Fire,45|d,Fire,80|y,Fire total,125", "rows 4 and 7")]
    [InlineData("2020,a,10|2020,b,20|2020,Total,30|2021,c,45|2021,d,80|2021,Total,125", "rows 4 and 7")]
    [InlineData("2020,a,10|2020,b,20|2020 Total,,30|2021,c,45|2021,d,80|2021 Total,,125", "rows 4 and 7")]
    [InlineData("Motor,a,10|Motor,b,20|Motor,Итого,30|Fire,c,45|Fire,d,80|Fire,I alt,125", "rows 4 and 7")]
    [InlineData("Motor,a,10|Motor,b,20|Motor,All,30|Fire,c,45|Fire,d,80|Fire,All,125|All,,155", "rows 4, 7 and 8")]
    [InlineData("Motor,a,10|Motor,b,20|Motor,,30|Fire,c,45|Fire,d,80|Fire,,125", "rows 4 and 7")]
    [InlineData("Motor,a,10|Motor,b,20|Motor,Total,30|Motor,Average,15|Fire,c,45|Fire,d,80", "rows 4 and 5")]
    [InlineData("Motor,a,10|Motor,b,20|Motor,Sub-total,29|Fire,c,45|Fire,d,80|Both,Grand total,9", "rows 4 and 7")]
    [InlineData(
        "Both,Total,155|Motor,Total,30|Motor,a,10|Motor,b,20|Fire,Total,125|Fire,c,45|Fire,d,80",
        "rows 2, 3 and 6"
    )]
    [InlineData("Motor,a,10|Motor,Total loss,20|Motor,Total,30|Fire,Total loss,45|Fire,d,80", "row 4")]
    public void Subtotals_are_left_out_and_named(string rows, string named)
    {
        var sample = Table("line,id,paid", rows).Amounts("paid");
        Assert.Equal(Paid, sample.Values);
        Assert.Equal($"Left out {named}, taken for totals rather than data.", Assert.Single(sample.Warnings));
    }

    [Fact]
    public void Subtotals_may_be_nested() =>
        Assert.Equal(
            [1, 2, 4, 8, 16, 32, 64, 128],
            Table(
                    "line,zone,id,paid",
                    "M,n,a,1|M,n,b,2|M,n,Total,3|M,s,c,4|M,s,d,8|M,s,Total,12|M,any,Total,15|"
                        + "F,n,e,16|F,n,f,32|F,n,Total,48|"
                        + "F,s,g,64|F,s,h,128|F,s,Total,192|F,any,Total,240|any,any,Total,255"
                )
                .Amounts()
                .Values
        );

    [Theory]
    [InlineData("Motor;a;1.200,50|Motor;b;20,70|Motor;Summe;1.221,20|Feuer;c;300,00")]
    [InlineData("Motor;a;5000|Motor;b;-4900|Motor;Total;100|Fire;c;300")]
    [InlineData("Motor;a;1200|Motor;b;2100|Motor;Total;3301|Fire;c;300")]
    public void A_subtotal_may_have_decimal_commas_recoveries_or_rounding(string rows) =>
        Assert.Equal(["a", "b", "c"], Table("line;id;paid", rows).Cells("id"));

    [Theory]
    [InlineData("Motor,Partial,10|Motor,Partial,20|Motor,Total loss,30|Fire,Partial,45")]
    [InlineData("Motor,Partial,10|Motor,Partial,20|,Total loss,500")]
    [InlineData("Motor,Partial,10|Motor,Partial,20|Motor,Total,500|Fire,Partial,45")]
    [InlineData("Motor,Partial,500|Motor,Total,500|Fire,Partial,45")]
    [InlineData("1,Partial,10|2,Partial,20|3,Total,500|4,Partial,45")]
    [InlineData("2020,Partial,10|2020,Total,700|2020,Partial,20|2020,Total,500")]
    [InlineData("Motor,Partial,10|Motor,Partial,20|Motor,Total,30|Fire,Total,900|Fire,Partial,5|Fire,Total,70")]
    [InlineData("Motor,a,10|Motor,b,20|Motor,,30|Fire,c,45")]
    [InlineData("Hull,Collision,10|Hull,Fire,20|Hull,Average,15")]
    public void Claims_that_resemble_subtotals_stay(string rows)
    {
        var sample = Table("line,kind,paid", rows).Amounts("paid");
        Assert.Equal(rows.Split('|').Length, sample.Size);
        Assert.Empty(sample.Warnings);
    }

    [Theory]
    [InlineData("Motor,Partial,10|Motor,Partial,20|Motor,Total loss,30", 3, "row 4")]
    [InlineData("Motor,a,10|Motor,b,20|Motor,Total,35", 3, "row 4")]
    [InlineData("Motor,a,10|Motor,b,20|Motor,Total,35|Fire,c,45|Fire,d,80|Fire,Total,125", 5, "row 4")]
    public void A_row_that_may_be_either_stays_with_a_warning(string rows, int claims, string named)
    {
        var sample = Table("line,kind,paid", rows).Amounts("paid");
        Assert.Equal(claims, sample.Size);
        Assert.Contains(sample.Warnings, warning =>
            warning.StartsWith($"Kept {named} as data", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("Total")]
    [InlineData("Total loss")]
    [InlineData("")]
    public void Round_claims_that_add_up_by_chance_stay(string kind)
    {
        const int Claims = 5000;
        var random = new Random(1);
        var text = new StringBuilder("line,year,kind,paid\n");
        for (var i = 0; i < Claims; i++)
        {
            var line = random.Next(2) == 0 ? "Motor" : "Fire";
            text.AppendJoin(',', line, 2020, random.Next(4) == 0 ? kind : "Partial", 500 * random.Next(1, 5))
                .Append('\n');
        }

        var sample = Csv(text.ToString()).Amounts("paid");
        Assert.Equal(Claims, sample.Size);
        Assert.DoesNotContain(sample.Warnings, warning => warning.Contains("total"));
    }

    private static ClaimsTable Table(string header, string rows) => TestFiles.Table($"{header}|{rows}");
}
