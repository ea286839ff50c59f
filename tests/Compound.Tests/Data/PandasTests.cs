using Compound.Notebooks;
using static Compound.Tests.Data.TestFiles;

namespace Compound.Tests.Data;

/// <summary>The headings and row numbers that pandas and R write into a text file.</summary>
public class PandasTests
{
    [Theory]
    [InlineData(",claims|0,400|1,60|2,9|3,2", 471)]
    [InlineData("\"\",\"x\"|\"1\",30|\"2\",52|\"3\",11|\"4\",1|\"5\",2", 96)]
    public void A_frequency_table_keeps_its_numbers_of_claims(string rows, int policies)
    {
        var table = Table(rows);
        Refused(() => table.Counts(), "several numeric columns");
        Assert.Equal(policies, table.Counts("column 1", weight: table.Columns[1].Name).Size);
    }

    [Theory]
    [InlineData(",paid|0,9000|1,4000|2,700|3,150", true)]
    [InlineData(",claims|0,31|1,52|2,18|3,44", true)]
    [InlineData(",paid|0,400.5|1,60|2,9|3,2", false)]
    public void Row_numbers_are_left_out_with_a_warning_where_they_could_be_data(string rows, bool warns)
    {
        var table = Table(rows);
        Assert.Single(table.Columns);
        Assert.Equal(warns, table.Warnings.Any(warning => warning.Contains("row numbers")));
    }

    [Theory]
    [InlineData("Line,Year,0|Fire,2019,1|Fire,2020,5|Motor,2019,3", "Line,Year,0|Fire,2019,1|Fire,2020,5|Motor,2019,3")]
    [InlineData(",0,1|0,1.5,2|1,2.5,1|2,7,3", "0,1|1.5,2|2.5,1|7,3")]
    [InlineData(",Paid,Paid|,sum,count|Year,,|2019,10.5,1|2020,20,6", "Year,sum,count|2019,10.5,1|2020,20,6")]
    [InlineData(
        ",,Paid,Paid|Zone,,N,S|Line,Year,,|Fire,2019,,5.5|Fire,2020,7,8",
        "Line,Year,N,S|Fire,2019,,5.5|Fire,2020,7,8"
    )]
    [InlineData(",Paid,Paid|a,1.5,2|b,3,4", "column 1,Paid,Paid (2)|a,1.5,2|b,3,4")]
    [InlineData(",0|0,1047|1,201|2,3300", "0|1047|201|3300")]
    [InlineData("AY,12,24,36|2019,5,7,8|2020,6,9,|2021,4,,", "AY,12,24,36|2019,5,7,8|2020,6,9,|2021,4,,")]
    public void Default_and_stacked_headings_are_not_data(string rows, string read) =>
        Assert.Equal(read, Table(rows).Lines());

    [Fact]
    public void Numbered_claims_with_no_header_are_not_decimals()
    {
        Refused(() => Table("1,1047|2,201|3,88|4,5120|5,730|6,19|7,2210|8,64"), "two columns");
        Assert.Equal(36_000, Table("$1,000|$2,000|$3,000|$4,000|$5,000|$6,000|$7,000|$8,000").Amounts().Values.Sum());
    }

    [Theory]
    [InlineData("0|17.5|26|14", true)]
    [InlineData("Line,0|Fire,4|Motor,7", true)]
    [InlineData("0|1|0|2", false)]
    [InlineData("0\t400|1\t60|2\t9", false)]
    public void A_lone_zero_that_may_be_a_heading_stays_with_a_warning(string rows, bool warns)
    {
        var table = Table(rows);
        Assert.Equal(rows.Split('|').Length, table.Rows.Count);
        Assert.Equal(warns, table.Warnings.Any(warning => warning.Contains("pandas")));
    }
}
