using Compound.Notebooks;

namespace Compound.Tests.Data;

[CollectionDefinition(nameof(DataLogTests), DisableParallelization = true)]
[Collection(nameof(DataLogTests))]
public class DataLogTests
{
    [Fact]
    public void What_was_loaded_is_reported_once_with_its_checksum()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["one.csv"], "1\n");
        DataLog.Drain();
        ClaimsFile.Read(folder["one.csv"]);
        ClaimsFile.Read(folder["one.csv"]);
        var set = Datasets.Swedish30().Dataset!;

        const string FromSha256sum = "4355a46b19d348dc2f57c046f8ef63d4538ebb936000f3c9ee954a27460dd865";
        Assert.Equal([("one.csv", FromSha256sum), ("swedish-30", set.Checksum!)], DataLog.Drain());
        Assert.Empty(DataLog.Drain());
    }
}
