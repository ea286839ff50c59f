using System.Security.Cryptography;
using System.Text.Json;
using Compound.Notebooks;

namespace Compound.Tests;

/// <summary>What users kept from an earlier release opens whole. One test sets the environment, so these run alone.</summary>
[Collection(nameof(WithKernel))]
public class ReleaseTests
{
    [Fact]
    public void The_model_of_a_saved_fit_keeps_every_digit_and_its_figures()
    {
        foreach (var record in Records("released-fits.json"))
        {
            var saved = record.GetProperty("saved");
            foreach (var expression in (string[])[Text(saved, "model"), Text(saved, "groundUp")])
                Assert.Equal(expression, Models.Parse(expression).ToString());
            var law = Json("eval", Text(saved, "model"), "--levels", "0.99");
            Close(record.Number("mean"), law.Number("mean"), 1e-8, Text(saved, "model"));
            Close(record.Number("var99"), law.GetProperty("levels")[0].Number("var"), 1e-8, Text(saved, "model"));
        }
    }

    [Fact]
    public void The_command_of_a_saved_fit_gives_all_its_keys_and_a_fit_as_likely()
    {
        foreach (var record in Records("released-fits.json"))
        {
            var saved = record.GetProperty("saved");
            var today = Json([.. record.GetProperty("arguments").EnumerateArray().Select(word => word.GetString()!)]);
            Assert.Empty(Keys(saved).Except(Keys(today)));
            Assert.Equal(saved.Number("n"), today.Number("n"));
            Close(
                saved.Number("logLikelihood"),
                today.Number("logLikelihood"),
                0,
                Text(saved, "family"),
                absolute: 1e-3
            );
        }
    }

    [Fact]
    public void Every_released_data_set_is_still_read_from_the_same_bytes()
    {
        foreach (var record in Records("released-data.json"))
        {
            if (record.TryGetProperty("cached", out var cached))
                Assert.Equal(Text(cached, "sha256"), Datasets.Get(Text(record, "name")).Checksum);
            else
                ExportsAsReleased(record);
        }
    }

    [DownloadedFact]
    public void A_cache_that_a_release_filled_serves_every_set_whole_with_no_network()
    {
        using var home = new ScratchFolder();
        var cache = Directory.CreateDirectory(home["compound"]).FullName;
        var downloaded = Records("released-data.json")
            .Where(record => record.TryGetProperty("cached", out _))
            .ToArray();
        Assert.NotEmpty(downloaded);
        foreach (var cached in downloaded.Select(record => record.GetProperty("cached")))
        {
            var file = new UpstreamFile(
                Text(cached, "file"),
                "",
                "",
                (int)cached.Number("size"),
                Text(cached, "sha256")
            );
            File.WriteAllBytes(Path.Combine(cache, file.Name), UpstreamStore.FromEnvironment().Get(file, file.Name));
        }

        // Only on Linux can the cache's usual place be moved.
        var before = SetVariables(
            new()
            {
                ["COMPOUND_OFFLINE"] = "1",
                ["COMPOUND_DATA"] = null,
                ["COMPOUND_CACHE"] = OperatingSystem.IsLinux() ? null : cache,
                ["XDG_CACHE_HOME"] = home.Root,
            }
        );
        try
        {
            Assert.All(downloaded, ExportsAsReleased);
        }
        finally
        {
            SetVariables(before);
        }
    }

    private static void ExportsAsReleased(JsonElement record)
    {
        using var folder = new ScratchFolder();
        var (status, _, error) = Tool("data", "export", Text(record, "name"), folder["export.csv"]);
        Assert.True(status == 0, error);
        var checksum = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(folder["export.csv"])));
        Assert.True(Text(record, "export") == checksum, $"{Text(record, "name")} is not exported as it was.");
    }

    private static Dictionary<string, string?> SetVariables(Dictionary<string, string?> values)
    {
        var before = values.Keys.ToDictionary(name => name, Environment.GetEnvironmentVariable);
        foreach (var (name, value) in values)
            Environment.SetEnvironmentVariable(name, value);
        return before;
    }

    private static IEnumerable<string> Keys(JsonElement json) =>
        json.ValueKind == JsonValueKind.Object
            ? json.EnumerateObject()
                .SelectMany(member => Keys(member.Value).Select(key => $"{member.Name}.{key}").Append(member.Name))
            : [];

    private static JsonElement[] Records(string name)
    {
        var records = Reference(name);
        Assert.NotEmpty(records);
        return records;
    }

    private static string Text(JsonElement parent, string name) => parent.GetProperty(name).GetString()!;
}
