namespace Compound.Cli.Commands;

/// <summary><c>compound new</c>: the bundled notebooks, with the assemblies that their set-up file loads.</summary>
internal static class NewCommand
{
    public static int Run(Invocation call)
    {
        var folder = call.Arguments[0];
        if (folder.Trim() == "" || File.Exists(folder))
            throw LessonFolder.NotAFolder(folder);
        var files = LessonFolder.Everything;
        var written = LessonFolder.Add(folder, files);
        call.Output.WriteLine($"Wrote {written} files to {folder}. To start Jupyter there: compound open \"{folder}\"");
        if (written < files.Length)
            call.Output.WriteLine(
                $"Left {files.Length - written} existing files as they were. {LessonFolder.HowToUpdate}"
            );
        return 0;
    }
}
