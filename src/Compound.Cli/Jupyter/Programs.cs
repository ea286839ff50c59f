using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Compound.Cli.Jupyter;

/// <summary>Finds and starts other programs. No shell stands between, so a path may hold any character.</summary>
internal static class Programs
{
    /// <summary>The host of the runtime that runs this tool, which need not be on the PATH.</summary>
    public static string Dotnet =>
        Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", FileName("dotnet")));

    /// <summary>The program's full path in the first folder of a PATH that has it, or null.</summary>
    public static string? Find(string name, string searchPath) =>
        searchPath
            .Split(Path.PathSeparator)
            .Select(folder => folder.Trim('"'))
            .Where(Path.IsPathFullyQualified)
            .Select(folder => Path.Combine(folder, FileName(name)))
            .FirstOrDefault(File.Exists);

    public static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            var reason = Marshal.GetPInvokeErrorMessage(failure.NativeErrorCode);
            throw new InputException($"{start.FileName} cannot be started: {reason}", failure);
        }
    }

    /// <summary>Runs a program to its end, and gives what it wrote to standard error and then to standard output.</summary>
    public static (bool Succeeded, string Text) Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Start(start);
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode == 0, $"{errors.Result}\n{output}".Trim());
    }

    private static string FileName(string program) => OperatingSystem.IsWindows() ? program + ".exe" : program;
}
