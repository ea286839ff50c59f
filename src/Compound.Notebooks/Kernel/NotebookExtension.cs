using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Formatting;

namespace Compound.Notebooks;

/// <summary>Connects the library to .NET Interactive.</summary>
public static class NotebookExtension
{
    private static readonly ConditionalWeakTable<Kernel, object> Loaded = [];

    // A result is written as HTML and as text in turn, and its blocks, which may hold hundreds of slider positions, are made once.
    private static readonly ConditionalWeakTable<object, Block[]> Described = [];

    /// <summary>
    /// Registers the formatters and magic commands, and sends the page its chart and formula scripts. Loading twice is harmless.
    /// </summary>
    public static void Load(Kernel root)
    {
        if (Register(root))
        {
            Interrupts.CancelCellsOf(root);

            // Running `#r "nuget: …"` again clears the cell's output but not the package, so the scripts must be sent again.
            root.AddMiddleware(
                async (command, context, next) =>
                {
                    if (
                        command is SubmitCode { Parent: null } submitted
                        && submitted.Code.Split('\n').Any(IsPackageLine)
                    )
                        SendRuntime(context);
                    await next(command, context);
                }
            );
        }

        if (KernelInvocationContext.Current is { } current)
            SendRuntime(current);
    }

    internal static bool IsPackageLine(string line) =>
        line.Replace(" ", "").StartsWith("#r\"nuget:Compound.Notebooks", StringComparison.OrdinalIgnoreCase);

    /// <summary>Registers everything, and says whether this kernel was new.</summary>
    internal static bool Register(Kernel root)
    {
        foreach (var type in View.Types.SelectMany(type => (Type[])[type, type.MakeArrayType()]))
        {
            Formatter.SetPreferredMimeTypesFor(type, HtmlFormatter.MimeType, PlainTextFormatter.MimeType);
            Formatter.Register(
                type,
                (value, writer) => writer.Write(HtmlWriter.Write(Blocks(value))),
                HtmlFormatter.MimeType
            );
            Formatter.Register(
                type,
                (value, writer) => writer.Write(PlainWriter.Write(Blocks(value))),
                PlainTextFormatter.MimeType
            );
        }

        if (!Loaded.TryAdd(root, root))
            return false;
        if (root.FindKernelByName("csharp") is { } csharp)
            MagicCommands.AddTo(csharp);
        return true;
    }

    /// <summary>Does the work of a view now, so that a mistake in it is met before anything is shown.</summary>
    internal static void Prepare(object result) => _ = result is WhatIf ? Blocks(result) : null;

    // Plotly.NET asks for a newer FSharp.Core than the dotnet-interactive tool carries, and runs well on the older one.
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "It must run before any type of Plotly.NET is loaded.")]
    internal static void AcceptOlderFSharpCore() =>
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            name is { Name: "FSharp.Core", Version: not null }
                ? context.LoadFromAssemblyName(new AssemblyName("FSharp.Core"))
                : null;

    private static Block[] Blocks(object value) =>
        value is WhatIf ? Described.GetValue(value, v => [.. View.Blocks(v)]) : [.. View.Blocks(value)];

    private static void SendRuntime(KernelInvocationContext context) =>
        context.DisplayAs(
            $"<div style=\"opacity:.7;font-size:13px\">Compound.Notebooks {PageWriter.Version} is ready. Keep this output: it draws the charts and formulas.</div>"
                + View.Scripts,
            HtmlFormatter.MimeType
        );
}
