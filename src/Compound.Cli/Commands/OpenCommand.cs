using Compound.Cli.Jupyter;
using Compound.Notebooks;

namespace Compound.Cli.Commands;

/// <summary><c>compound open</c>: a folder of notebooks, the kernel, and Jupyter.</summary>
internal static class OpenCommand
{
    public const string NoBrowser = "--no-browser";
    public const string KernelOnly = "--kernel-only";
    private const string NewFolder = "compound-notebooks";

    public static int Run(Invocation call)
    {
        var kernel = new PinnedKernel(Settings.CacheFolder, Settings.DataFolder);
        if (call.Options.IsOn(KernelOnly))
        {
            if (call.Arguments.Length > 0)
                throw new InputException($"{KernelOnly} opens no folder. Leave one of the two out.");
            kernel.Prepare(Settings.IsOffline, call.Error);
            call.Output.WriteLine(kernel.Folder);
            return 0;
        }

        // What can be refused comes before what downloads, and that before what writes among the user's files.
        var (folder, notebook) = Choose(call.Arguments.FirstOrDefault(), Environment.CurrentDirectory);
        var server = JupyterServer.Find(Environment.GetEnvironmentVariable("PATH") ?? "");
        kernel.Prepare(Settings.IsOffline, call.Error);
        Furnish(folder, call.Output);

        var firstLesson = Path.Combine(folder, LessonFolder.FirstLesson);
        notebook ??= File.Exists(firstLesson) ? firstLesson : null;
        if (Environment.IsPrivilegedProcess)
            call.Output.WriteLine("You are root or an administrator, and every cell will run with those rights.");
        call.Output.WriteLine($"Starting {server.Name} in {folder}, for this machine only. Ctrl+C stops it.");
        server.Run(server.Serving(folder, notebook, kernel, opensBrowser: !call.Options.IsOn(NoBrowser)));
        return 0;
    }

    /// <summary>The full path of the folder to serve, and of the notebook if one was named.</summary>
    public static (string Folder, string? Notebook) Choose(string? named, string workingFolder)
    {
        if (named is null)
        {
            string[] usual = [workingFolder, Path.Combine(workingFolder, "notebooks")];
            return (Array.Find(usual, LessonFolder.HasSetUp) ?? Path.Combine(workingFolder, NewFolder), null);
        }

        if (named.Trim() == "")
            throw LessonFolder.NotAFolder(named);
        var path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(named, workingFolder));
        if (path.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase) && !Directory.Exists(path))
            return File.Exists(path)
                ? (Path.GetDirectoryName(path)!, path)
                : throw new InputException($"There is no notebook '{named}'.");
        return File.Exists(path) ? throw LessonFolder.NotAFolder(named) : (path, null);
    }

    /// <summary>Gives a new or empty folder the lessons, and any other just what it lacks of the library.</summary>
    public static void Furnish(string folder, TextWriter output)
    {
        if (LessonFolder.IsEmpty(folder))
        {
            LessonFolder.Add(folder, LessonFolder.Everything);
            output.WriteLine($"Wrote the lessons and the library to {folder}.");
        }
        else if (LessonFolder.OtherVersionIn(folder) is { } other)
            output.WriteLine(
                $"The library in {folder} is version {other}, and this tool is {PageWriter.Version}. {LessonFolder.HowToUpdate}"
            );
        else if (LessonFolder.Add(folder, LessonFolder.Library) > 0)
            output.WriteLine($"Added the library to {folder}. A notebook loads it with #!import setup.dib.");
    }
}
