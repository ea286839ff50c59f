using System.Diagnostics;
using System.Text.RegularExpressions;
using Compound.Cli.Reports;
using Compound.Notebooks;

namespace Compound.Cli.Commands;

/// <summary>A file that comes with the tool, and its place within a folder of notebooks.</summary>
internal sealed record BundledFile(string Source, string Place);

/// <summary>A user's folder of notebooks: the lessons, their set-up file, and the assemblies that it loads from lib.</summary>
internal static partial class LessonFolder
{
    public const string FirstLesson = "00-start-here.ipynb";
    public const string HowToUpdate = $"To update the library, delete {Lib} and {SetUp} there and run this again.";
    private const string SetUp = "setup.dib";
    private const string Lib = "lib";

    public static BundledFile[] Library =>
        [
            new(Path.Combine(Notebook.Bundled, SetUp), SetUp),
            .. Assemblies()
                .Matches(File.ReadAllText(Path.Combine(Notebook.Bundled, SetUp)))
                .Select(match => match.Value)
                .Union(["Compound.Core.xml", "Compound.Notebooks.xml", "LICENSE.txt", "THIRD-PARTY-NOTICES.txt"])
                .Select(name => new BundledFile(Path.Combine(AppContext.BaseDirectory, name), Path.Combine(Lib, name)))
                .Where(file => File.Exists(file.Source)),
        ];

    public static BundledFile[] Everything =>
        [
            .. Directory
                .GetFiles(Notebook.Bundled)
                .Order(StringComparer.Ordinal)
                .Select(file => new BundledFile(file, Path.GetFileName(file)))
                .Union(Library),
        ];

    public static InputException NotAFolder(string name) =>
        new($"'{name}' is not a folder's name. Name a new or an existing folder.");

    public static bool HasSetUp(string folder) => File.Exists(Path.Combine(folder, SetUp));

    /// <summary>Whether the folder is missing, or holds only the likes of .git and .DS_Store.</summary>
    public static bool IsEmpty(string folder) =>
        !Directory.Exists(folder)
        || Directory.EnumerateFileSystemEntries(folder).All(entry => Path.GetFileName(entry).StartsWith('.'));

    /// <summary>The version of the library in the folder, if it has one that is not this tool's.</summary>
    public static string? OtherVersionIn(string folder)
    {
        var library = Path.Combine(folder, Lib, "Compound.Notebooks.dll");
        var version = File.Exists(library)
            ? FileVersionInfo.GetVersionInfo(library).ProductVersion?.Split('+')[0]
            : null;
        return version == PageWriter.Version ? null : version;
    }

    /// <summary>Copies the files that the folder lacks, and counts them.</summary>
    public static int Add(string folder, BundledFile[] files)
    {
        var missing = Array.FindAll(files, file => !Path.Exists(Path.Combine(folder, file.Place)));
        Directory.CreateDirectory(Path.Combine(folder, Lib));
        foreach (var (source, place) in missing)
            File.Copy(source, Path.Combine(folder, place), overwrite: false);
        return missing.Length;
    }

    [GeneratedRegex(@"(?<=lib/)[\w.]+dll")]
    private static partial Regex Assemblies();
}
