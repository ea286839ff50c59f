using System.Diagnostics;
using System.Reflection;
using System.Text.Json;
using Compound.Notebooks;

namespace Compound.Cli.Jupyter;

/// <summary>
/// The .NET Interactive kernel that this library was built for, in a folder of our own. Jupyter sees it only when that folder is on
/// JUPYTER_PATH, and then before any other kernel of its name, so the user's own kernels are never written to.
/// </summary>
internal sealed class PinnedKernel(string cache, string? dataFolder = null)
{
    private const string Package = "Microsoft.dotnet-interactive";
    private const string EntryPoint = "Microsoft.DotNet.Interactive.App.dll";
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static string Version =>
        typeof(PinnedKernel)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(metadata => metadata.Key == "KernelVersion")
            .Value!;

    /// <summary>The folder to put on JUPYTER_PATH.</summary>
    public string Folder { get; } = Path.GetFullPath(Path.Combine(cache, $"kernel-{Version}"));

    private static string PackageFile => $"{Package}.{Version}.nupkg".ToLowerInvariant();

    private string ToolFolder => Path.Combine(Folder, "tool");

    // Written last, so that an installation that was cut short is not taken for a whole one.
    private string Specification => Path.Combine(Folder, "kernels", ".net-csharp", "kernel.json");

    /// <summary>Installs the kernel unless it is there, from the data folder or else from NuGet, and registers it.</summary>
    public void Prepare(bool isOffline, TextWriter progress)
    {
        if (File.Exists(Specification) && FindEntryPoint() is { } installed)
            Register(installed);
        else if (LocalFeed.Find(dataFolder, PackageFile) is { } feed)
            Install(feed, progress);
        else if (isOffline)
            throw new InputException(
                $"The kernel is not in {Folder}, and COMPOUND_OFFLINE forbids downloads. "
                    + $"Run this once when online, or put {PackageFile} in the folder that COMPOUND_DATA names."
            );
        else
            Install(feed: null, progress);
    }

    private void Install(LocalFeed? feed, TextWriter progress)
    {
        Directory.CreateDirectory(Folder);
        using var turn = TakeTurn();
        progress.WriteLine($"Installing the kernel, {Package} {Version}, into {Folder}. This is done once.");
        if (File.Exists(Specification))
            File.Delete(Specification);
        if (Directory.Exists(ToolFolder))
            Directory.Delete(ToolFolder, recursive: true);

        // In the user's folder, a global.json could choose an older SDK.
        string[] arguments = ["tool", "install", Package, "--version", Version, "--tool-path", ToolFolder];
        var command = new ProcessStartInfo(Programs.Dotnet, arguments) { WorkingDirectory = Folder };
        feed?.Confine(command);
        var (succeeded, text) = Programs.Run(command);
        if (!succeeded || FindEntryPoint() is not { } installed)
            throw new InputException(
                $"The kernel could not be installed from {feed?.PackageFile ?? "NuGet"}. "
                    + $"dotnet said: {text.Split('\n')[0].Trim()}"
            );
        Register(installed);
    }

    private FileStream TakeTurn()
    {
        var path = Path.Combine(Folder, "install.lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException held) when (File.Exists(path))
        {
            throw new InputException(
                "Another compound open is installing the kernel. Try again when it is done.",
                held
            );
        }
    }

    private string? FindEntryPoint() =>
        Directory.Exists(ToolFolder)
            ? Directory.EnumerateFiles(ToolFolder, EntryPoint, SearchOption.AllDirectories).FirstOrDefault()
            : null;

    // The tool's own launcher finds .NET only in its usual place, and its own registration needs the tool on the PATH.
    private void Register(string entryPoint)
    {
        string[] options = ["--default-kernel", "csharp", "--http-local-only"];
        var specification = JsonSerializer.Serialize(
            new
            {
                argv = (string[])[Programs.Dotnet, entryPoint, "jupyter", .. options, "{connection_file}"],
                display_name = ".NET (C#)",
                language = "C#",
                env = new { DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT = "1" },
            },
            Indented
        );
        if (!File.Exists(Specification) || File.ReadAllText(Specification) != specification)
            AtomicFile.WriteText(Specification, specification);
    }
}
