using Compound.Notebooks;

namespace Compound.Tests.Data;

public class DatasetTests
{
    [Theory]
    [InlineData("swedish-30", 30, "claims,payment")]
    [InlineData("tsa-monthly", 60, "month,claims,amount")]
    [InlineData("tsa-monthly-62", 62, "month,claims,amount")]
    [InlineData("danish-dated", 2167, "date,loss")]
    [InlineData("frequency-belgium", 5, "claims,policies")]
    [InlineData("frequency-turkey", 5, "claims,policies")]
    public void An_embedded_set_loads_whole(string name, int rows, string columns) => HasShape(name, rows, columns);

    [DownloadedTheory]
    [InlineData("danish", 2492, "loss")]
    [InlineData("norwegian-1990", 628, "loss")]
    [InlineData("soa-1991", 75_789, "loss")]
    [InlineData("swedish-small-cells", 238, "claims,payment")]
    [InlineData("norwegian", 9181, "Year,Loss,Loss2012")]
    [InlineData("swedish-motor", 2182, "Kilometres,Zone,Bonus,Make,Insured,Claims,Payment")]
    public void A_downloaded_set_loads_whole(string name, int rows, string columns) => HasShape(name, rows, columns);

    [DownloadedTheory]
    [InlineData("Singapore", "Clm_Count")]
    [InlineData("Australia", "ClaimNb")]
    public void The_policies_give_the_printed_frequency_table(string country, string column) =>
        Assert.Equal(
            Datasets.Frequency(country).Amounts("policies").Values,
            Datasets
                .Load(country + "-policies")
                .Counts(column)
                .Values.Order()
                .CountBy(k => k)
                .Select(group => (double)group.Value)
        );

    [DownloadedFact]
    public void The_cuts_are_in_their_stated_units()
    {
        // The Norwegian losses were recorded from 500,000 kroner, and the medical claims from 25,000 dollars.
        Assert.Equal(0.5, Datasets.Norwegian1990().Amounts().Values.Min());
        Assert.Equal(2.5, Datasets.Soa1991().Amounts().Values.Min());
        Assert.Contains(
            Datasets.Swedish30().Amounts("payment").Values[0],
            Datasets.SwedishSmallCells().Amounts("payment").Values
        );
    }

    [Fact]
    public void The_dated_Danish_losses_have_their_known_sum()
    {
        var years = Datasets.DanishDated().TotalBy(Period.Year, "date", "loss");
        Assert.Equal(11, years.Rows.Count);
        Assert.Equal(7335.486, years.Amounts("amount").Values.Sum(), 3);
    }

    [Fact]
    public void An_unknown_name_gets_the_nearest_or_the_list()
    {
        Refused(() => Datasets.Get("dansh"), "Did you mean danish?");
        Refused(() => Datasets.Get("hurricanes"), "swedish-30", "australia-policies");
        Refused(() => Datasets.Frequency("France"), "Belgium");
    }

    [Fact]
    public void A_selection_holds_what_loaded_and_lists_the_rest()
    {
        using var folder = new ScratchFolder();
        var store = new UpstreamStore(
            new Uri("http://127.0.0.1/"),
            null,
            folder.Root,
            new Downloader(TimeSpan.Zero),
            isOffline: true
        );
        var selection = new DatasetSelection([Datasets.Get("danish"), Datasets.Get("swedish-30")], store);
        Assert.Same(Assert.Single(selection), selection.Find("swedish-30"));
        Assert.Null(selection.Find("danish"));
        Refused(() => Assert.Single(selection.Missing).Load(store), "compound data fetch danish", "COMPOUND_OFFLINE");
    }

    private static void HasShape(string name, int rows, string columns)
    {
        var table = ClaimsFile.Read(name);
        Assert.Equal(
            (name, rows, columns),
            (table.Dataset?.Name, (int)table.Rows.Count, string.Join(',', table.Columns.Select(c => c.Name)))
        );
        Assert.Empty(table.Warnings);
    }
}
