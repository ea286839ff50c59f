namespace Compound.Notebooks;

/// <summary>The licences of the libraries that a page carries, whose own banners are hidden by being gzipped.</summary>
internal static class PageNotices
{
    private const string Folder = "notices/";
    private static readonly string Rule = $"\n{new string('=', 60)}\n\n";

    private static readonly Library[] Libraries =
    [
        new(PageNeeds.Formulas, "KaTeX", ["katex.txt"]),
        new(PageNeeds.Charts, "plotly.js", ["plotly.txt", "plotly-bundle.txt", "apache-2.0.txt"]),
        new(PageNeeds.Computing, "the .NET runtime", ["browser-runtime.txt", "dotnet-10.txt"]),
    ];

    /// <summary>All the notices as an HTML comment, which changes nothing in someone else's page.</summary>
    public static string Comment => field ??= $"<!--\n{Text(CarriedFor(PageNeeds.All))}-->";

    /// <summary>A closed section for the foot of a page; nothing if the page carries no library.</summary>
    public static string Fold(PageNeeds needs)
    {
        var carried = CarriedFor(needs);
        if (carried.Length == 0)
            return "";
        var summary = $"<summary>Licences of {Prose.List(carried.Select(library => library.Name))}</summary>";
        return $"<details class=\"notices\">{summary}<pre>{HtmlWriter.Escape(Text(carried))}</pre></details>";
    }

    private static Library[] CarriedFor(PageNeeds needs)
    {
        var carried = PageScripts.HasKatex ? needs : needs & ~PageNeeds.Formulas;
        return Array.FindAll(Libraries, library => carried.HasFlag(library.Need));
    }

    private static string Text(Library[] libraries) =>
        string.Join(Rule, libraries.SelectMany(library => library.Notices).Select(file => Assets.Text(Folder + file)));

    private sealed record Library(PageNeeds Need, string Name, string[] Notices);
}
