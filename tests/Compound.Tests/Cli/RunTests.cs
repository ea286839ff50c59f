using System.Text.Json;
using System.Text.RegularExpressions;

namespace Compound.Tests.Cli;

[Collection(nameof(WithKernel))]
public class RunTests
{
    /// <summary>A notebook of code cells, the first of which holds the parameters.</summary>
    private static string NotebookOf(params string[] cells) =>
        JsonSerializer.Serialize(
            new
            {
                cells = cells.Select(
                    (source, i) =>
                        new
                        {
                            cell_type = "code",
                            source,
                            metadata = new { tags = i == 0 ? ["parameters"] : Array.Empty<string>() },
                        }
                ),
            }
        );

    [Fact]
    public void Set_changes_a_parameter_and_one_seed_gives_one_report()
    {
        using var folder = new ScratchFolder();
        var notebook = folder.Write(
            "a.ipynb",
            NotebookOf(
                "var seed = 1; var rate = 1.0; var label = \"x\";",
                "label + (rate / 2)",
                "Models.Gamma.Fit(Models.Gamma.Create(2, rate).Draw(50, seed))"
            )
        );
        string Report(params string[] settings)
        {
            Assert.Equal(
                0,
                Tool([
                    "run",
                    notebook,
                    "--out",
                    folder["out"],
                    .. settings.SelectMany(s => new[] { "--set", s }),
                ]).Status
            );
            return File.ReadAllText(folder["out/a.html"]);
        }

        Assert.True(Report("seed=2") == Report("seed=2"));
        Assert.NotEqual(
            Regex.Match(Report("seed=2"), @"gamma\(shape=[\d.]+").Value,
            Regex.Match(Report(), @"gamma\(shape=[\d.]+").Value
        );
        Assert.True(Report("rate=3", "label=\"<b>").Contains("&quot;&lt;b&gt;1.5", StringComparison.Ordinal));
    }

    [Fact]
    public void A_failing_cell_is_named_and_spares_the_other_reports()
    {
        using var folder = new ScratchFolder();
        folder.Write("a.ipynb", NotebookOf("1 + 1", "Models.Parse(\"gamma(shape=-1, rate=1)\")"));
        folder.Write("b.ipynb", NotebookOf("Console.WriteLine(6 * 7);"));
        var earlier = folder.Write("a.html", "earlier");
        var (status, _, error) = Tool("run", folder[""], "--out", folder[""]);
        Assert.Equal(1, status);
        Assert.Contains("a.ipynb, cell 2: gamma: shape must be", error);
        Assert.Equal("earlier", File.ReadAllText(earlier));
        Assert.Contains(">42", File.ReadAllText(folder["b.html"]));
        Assert.Contains("This run failed at cell 2", File.ReadAllText(folder["index.html"]));
    }

    [Fact]
    public void The_code_samples_in_the_docs_run()
    {
        using var folder = new ScratchFolder();
        File.Copy(Path.Combine(Root, "notebooks", "simulated-claims.csv"), folder["claims.csv"]);
        foreach (
            var page in Directory.GetFiles(Path.Combine(Root, "docs"), "*.md").Append(Path.Combine(Root, "README.md"))
        )
        {
            var text = File.ReadAllText(page);
            string[] samples =
            [
                .. Regex
                    .Matches(text, "```csharp\n(.*?)```", RegexOptions.Singleline)
                    .Select(match => match.Groups[1].Value),
            ];
            if (samples.Length > 0)
                folder.Write(Path.GetFileNameWithoutExtension(page) + ".ipynb", NotebookOf(samples));
            var shell = string.Concat(
                Regex.Matches(text, "```sh\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value)
            );
            foreach (
                Match command in Regex.Matches(
                    shell.Replace("\\\n", "", StringComparison.Ordinal),
                    @"^compound ((?:eval|fit|compare|price|data list|data export) ?[^#\n]*)",
                    RegexOptions.Multiline
                )
            )
            {
                var (status, _, error) = Tool([
                    .. Regex
                        .Matches(command.Groups[1].Value, "\"[^\"]*\"|\\S+")
                        .Select(word => word.Value.Trim('"'))
                        .Select(word => Path.GetExtension(word) is ".csv" or ".html" ? folder[word] : word),
                ]);
                Assert.True(status == 0, $"{command.Value}: {error}");
            }
        }

        var run = Tool("run", folder[""], "--out", folder["out"]);
        Assert.True(run.Status == 0, run.Error);
        Assert.Contains("README: done", run.Output);
    }
}
