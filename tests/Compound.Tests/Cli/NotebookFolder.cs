using System.Text.Json;
using System.Text.RegularExpressions;

namespace Compound.Tests.Cli;

/// <summary>A folder in which a user keeps a notebook and its files.</summary>
internal sealed class NotebookFolder : IDisposable
{
    /// <summary>One red pixel, in base64.</summary>
    public const string Png =
        "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";

    private readonly ScratchFolder folder = new();

    public string this[string name] => folder[name];

    public static object Cell(string type, object source, object? metadata = null, object? attachments = null) =>
        new
        {
            cell_type = type,
            source,
            metadata,
            attachments,
        };

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder[name])!);
        return folder.Write(name, text);
    }

    /// <summary>Writes a notebook, in which a string stands for a code cell.</summary>
    public string WriteNotebook(string name, object[] cells, object? metadata = null) =>
        Write(
            name,
            JsonSerializer.Serialize(
                new { metadata, cells = cells.Select(cell => cell is string ? Cell("code", cell) : cell) }
            )
        );

    public (int Status, string Error) Run(params object[] cells)
    {
        var (status, _, error) = Tool("run", WriteNotebook("a.ipynb", cells), "--out", folder["out"]);
        return (status, error.Trim());
    }

    /// <summary>Runs cells that must succeed with no warning, and gives what their report shows apart from their code.</summary>
    public string Shown(params object[] cells)
    {
        Assert.Equal((0, ""), Run(cells));
        return Regex.Replace(Report(), "<details class=\"cell\".*?</details>", "", RegexOptions.Singleline);
    }

    public string Report() =>
        Regex.Match(File.ReadAllText(folder["out/a.html"]), "<main>.*</main>", RegexOptions.Singleline).Value;

    public void Dispose() => folder.Dispose();
}
