namespace Compound.Cli.Reports;

/// <summary>A notebook's file and its cells.</summary>
internal sealed record Notebook(string Path, Cell[] Cells)
{
    /// <summary>The folder of the notebooks that come with the tool.</summary>
    public static string Bundled => System.IO.Path.Combine(AppContext.BaseDirectory, "notebooks");

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public string FileName => System.IO.Path.GetFileName(Path);

    public string Folder => System.IO.Path.GetDirectoryName(Path)!;

    public string Title =>
        Prose.Select(cell => MarkdownWriter.Title(cell.Source)).FirstOrDefault(title => title is not null) ?? Name;

    /// <summary>The first paragraph of prose, as a cell of its own.</summary>
    public Cell? Opening =>
        Prose
            .Select(cell => cell with { Source = MarkdownWriter.FirstParagraph(cell.Source) })
            .FirstOrDefault(cell => cell.Source != "");

    /// <summary>The language of a notebook none of whose code can be run here; otherwise null.</summary>
    public Language? ForeignLanguage =>
        Cells.Where(cell => cell.IsCode).SelectMany(Script.Of).OfType<Script.Section>().ToArray()
            is [var first, ..] sections
        && sections.All(section => section.Language.IsForeign)
            ? first.Language
            : null;

    private IEnumerable<Cell> Prose => Cells.Where(cell => cell.IsMarkdown && !cell.IsTagged("remove-cell"));
}
