using Compound.Notebooks;
using static Compound.Tests.Data.TestFiles;

namespace Compound.Tests.Data;

public class RObjectTests
{
    [Theory]
    [InlineData("tally", "names,tally|0,3|1,2|2,1")]
    [InlineData("tally_matrix", "names,column 2|0,3|1,2|2,1")]
    [InlineData("by_line", "names,by_line|Fire,1.5|Motor,6")]
    [InlineData("spss", "paid,count,line|120.5,,Fire|,2,Motor|910,,")]
    [InlineData("clock", "date,paid|2020-01-01T00:30:15,1|,2|2020-08-01T23:00:00,3")]
    public void An_object_is_read_as_R_means_it(string name, string rows) => Assert.Equal(rows, Read(name).Lines());

    [Fact]
    public void Frequencies_are_not_taken_for_the_counts_that_name_them()
    {
        Refused(() => Read("tally").Counts(), "names and tally");
        Assert.Contains("frequencies", Assert.Single(Read("tally").Warnings));
        Assert.Equal([0.0, 1, 2], Read("tally").Counts("names", weight: "tally").Values);
    }

    [Fact]
    public void Amounts_need_no_choice_whatever_their_names()
    {
        Assert.Equal([1.5, 2.5], Read("by_id").Amounts().Values);
        Assert.Equal([1.5, 6], Read("by_line").Amounts().Values);
    }

    [Fact]
    public void A_labelled_code_among_amounts_is_mentioned() =>
        Assert.Contains("999999 (Unknown)", Assert.Single(Read("undeclared").Warnings));

    [Theory]
    [InlineData("berlin", "UTC+1,")]
    [InlineData("auckland", "UTC+13,")]
    [InlineData("denver", "UTC-7,")]
    [InlineData("kolkata", "UTC+5.5,")]
    public void Midnights_with_no_zone_keep_their_dates(string name, string offset)
    {
        var table = Read(name);
        Assert.Equal([new DateTime(2020, 1, 1), new DateTime(2020, 7, 1), null], table.Cells("date"));
        Assert.Contains(offset, Assert.Single(table.Warnings));
    }

    [Fact]
    public void Other_times_with_no_zone_are_in_UTC_and_say_so()
    {
        var table = Read("moments");
        Assert.Equal([new DateTime(2019, 12, 31, 23, 31, 7)], table.Cells("date"));
        Assert.Contains("another day", Assert.Single(table.Warnings));
    }

    private static ClaimsTable Read(string name) =>
        ClaimsFile.Read(Fixture("Saved/objects.rda"), new ReadOptions { Sheet = name });
}
