using System.Text.RegularExpressions;

namespace Compound.Cli.Reports;

/// <summary>Splits a code cell at the magic commands that the runner obeys itself. The others are left for the kernel.</summary>
internal static partial class Script
{
    public static IEnumerable<Step> Of(Cell cell) =>
        Split(cell).Where(step => step is not Section section || !string.IsNullOrWhiteSpace(section.Text));

    private static IEnumerable<Step> Split(Cell cell)
    {
        var (language, start) = (cell.Language, 0);
        foreach (Match magic in Magic().Matches(cell.Source))
        {
            var (name, argument) = (magic.Groups["name"].Value, magic.Groups["argument"].Value.Trim());
            var chosen = Language.OfKernel(name);
            if (chosen is null && name is not ("import" or "time"))
                continue;
            yield return SectionUpTo(magic.Index);
            start = magic.Index + magic.Length;
            language = chosen ?? language;
            if (name == "import")
                yield return new Import(argument.Trim('"'));
            if (name == "time")
                yield return new Timing();

            // As in the real kernel, #!markdown takes all the rest of its cell.
            if (chosen == Language.Markdown)
                break;
        }

        yield return SectionUpTo(cell.Source.Length);

        // Blank lines stand for what came before, so that the compiler's line numbers are those of the cell.
        Section SectionUpTo(int end) =>
            new(language, new string('\n', cell.Source.AsSpan(0, start).Count('\n')) + cell.Source[start..end]);
    }

    [GeneratedRegex(@"^#!(?<name>\S+)([ \t]+--file\b)?(?<argument>.*)", RegexOptions.Multiline)]
    private static partial Regex Magic();

    internal abstract record Step;

    internal sealed record Section(Language Language, string Text) : Step;

    internal sealed record Import(string Path) : Step;

    /// <summary>Asks for the time that the rest of the cell takes.</summary>
    internal sealed record Timing : Step;
}
