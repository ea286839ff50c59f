using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;
using Compound.Notebooks;
using Microsoft.DotNet.Interactive.CSharp;

namespace Compound.Cli.Reports;

/// <summary>Answers a cell's <c>#r</c> lines from the assemblies that the tool and .NET carry. The runner restores no packages.</summary>
internal static partial class LoadedPackages
{
    private static readonly Dictionary<string, string> Paths = (
        (string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!
    )
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .DistinctBy(Path.GetFileNameWithoutExtension, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(path => Path.GetFileNameWithoutExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>Lets the kernel see each loaded assembly that the code asks for, and gives the code without those lines.</summary>
    /// <exception cref="InputException">The code asks for another package.</exception>
    public static string Answer(string code, CSharpKernel kernel, Action<string> warn) =>
        Reference()
            .Replace(code, line =>
            {
                if (line.Groups["feed"].Success)
                    return "";
                var (package, version) = (line.Groups["package"], line.Groups["version"].Value.Trim());
                var name = package.Success ? package.Value : line.Groups["assembly"].Value;

                // That package only draws charts, which a report does itself.
                if (name.Equals(LightWriter.Package, StringComparison.OrdinalIgnoreCase))
                    return "";
                if (!Paths.TryGetValue(name, out var path))
                    return !package.Success
                        ? line.Value
                        : throw new InputException(
                            $"The package {name} is not one that `compound run` carries, and it cannot fetch others, "
                                + "so run this notebook in Jupyter or #r the package's .dll files."
                        );
                if (IsCarried(path))
                {
                    kernel.AddAssemblyReferences(WithDependencies(path));
                    if (VersionOf(path) is var loaded && !IsMetBy(name, version, loaded))
                        warn(
                            $"{name} {version} was asked for, and {loaded} is used, since a report cannot fetch packages."
                        );
                }

                return "";
            });

    // The kernel sees the assemblies of .NET itself from the start.
    private static bool IsCarried(string path) => path.StartsWith(AppContext.BaseDirectory, StringComparison.Ordinal);

    private static IEnumerable<string> WithDependencies(string path) =>
        Assembly
            .Load(AssemblyName.GetAssemblyName(path))
            .GetReferencedAssemblies()
            .Select(dependency => Paths.GetValueOrDefault(dependency.Name!, ""))
            .Where(IsCarried)
            .Prepend(path);

    private static string VersionOf(string path) =>
        FileVersionInfo.GetVersionInfo(path).ProductVersion?.Split('+', ' ')[0] ?? "";

    // A later release of our own does all that an earlier one did, and a range is taken to hold the loaded version.
    private static bool IsMetBy(string package, string wanted, string loaded) =>
        package.StartsWith("Compound.", StringComparison.OrdinalIgnoreCase)
        || wanted.AsSpan().ContainsAny("[(*")
        || wanted == ""
        || $"{loaded}.".StartsWith($"{wanted}.", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(
        """
            ^[ \t]*\#(
                (?<feed>i)[ \t]*"[ \t]*nuget:[^"\n]*"
              | r[ \t]*"[ \t]*nuget[ \t]*:[ \t]*(Include=)?(?<package>[^\s,"]+)[ \t]*(,[ \t]*(Version=)?(?<version>[^"\n]*))?"
              | r[ \t]*"([^"\n]*[/\\])?(?<assembly>[^"\n/\\]+)\.dll"
            )[ \t]*;?
            """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
    )]
    private static partial Regex Reference();
}
