using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Compound.Notebooks;

/// <summary>Makes one Plotly.NET serve this library, the cells and Plotly.NET.Interactive. Nothing here may name one of its types.</summary>
internal static class SharedPlotly
{
    private static readonly string[] Assemblies =
    [
        "Fable.Core",
        "DynamicObj",
        "Giraffe.ViewEngine",
        "Plotly.NET",
        "Plotly.NET.CSharp",
    ];

    /// <summary>
    /// The kernel gives a folder of assemblies a load context of its own, which packages cannot see. They would load a second Plotly.NET,
    /// whose charts are of another type. So the copies beside this library go into the default context, which all can see.
    /// </summary>
    public static void Load()
    {
        var folder = Path.GetDirectoryName(typeof(SharedPlotly).Assembly.Location) ?? "";
        foreach (var name in Assemblies)
        {
            var path = Path.GetFullPath(Path.Combine(folder, name + ".dll"));
            if (Loaded(name) is null && File.Exists(path))
                AssemblyLoadContext.Default.LoadFromAssemblyPath(path);
        }
    }

    public static Assembly? Loaded(string name) =>
        AppDomain.CurrentDomain.GetAssemblies().FirstOrDefault(assembly => assembly.GetName().Name == name);

    // Plotly.NET asks for a newer FSharp.Core than the dotnet-interactive tool carries, and runs well on the older one.
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "It must run before any type of Plotly.NET is loaded.")]
    internal static void AcceptOlderFSharpCore() =>
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            name is { Name: "FSharp.Core", Version: not null }
                ? context.LoadFromAssemblyName(new AssemblyName("FSharp.Core"))
                : null;
}
