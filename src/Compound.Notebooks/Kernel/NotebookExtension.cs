using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Events;

namespace Compound.Notebooks;

/// <summary>Connects the library to .NET Interactive.</summary>
public static class NotebookExtension
{
    private static readonly ConditionalWeakTable<Kernel, object> Registered = [];
    private static readonly ConditionalWeakTable<Kernel, ScriptDelivery> Deliveries = [];

    /// <summary>
    /// Registers the formatters and magic commands, and sends the page its chart and formula scripts. Loading twice is harmless.
    /// </summary>
    public static void Load(Kernel root)
    {
        SharedPlotly.Load();
        Register(root);
        Interrupts.CancelCellsOf(root);
        var delivery = Deliveries.GetValue(root, kernel => new ScriptDelivery(kernel));
        if (KernelInvocationContext.Current is { } cell)
            delivery.Send(cell);
    }

    /// <summary>
    /// Hands charts to Plotly.NET.Interactive, which draws them with plotly.js from the network, and takes this library's scripts out of
    /// the notebook, so that it saves as kilobytes. What-ifs then have no sliders. It lasts until the kernel is restarted, and does
    /// nothing outside a live notebook: reports and saved pages always carry their scripts.
    /// </summary>
    /// <exception cref="InputException">Plotly.NET.Interactive is not loaded.</exception>
    public static void UseLightMode()
    {
        if (KernelInvocationContext.Current is not { } cell || !Deliveries.TryGetValue(Kernel.Root, out var delivery))
            return;
        LightWriter.RequireFormatter();
        delivery.Withdraw(cell);
        RegisterFormatters(Kernel.Root);
    }

    internal static bool IsPackageLine(string line) => IsPackageLine(line, "Compound.Notebooks");

    internal static bool IsPackageLine(string line, string package) =>
        line.Replace(" ", "").StartsWith($"#r\"nuget:{package}", StringComparison.OrdinalIgnoreCase);

    /// <summary>Registers everything, and says whether this kernel was new.</summary>
    internal static bool Register(Kernel root)
    {
        RegisterFormatters(root);
        if (!Registered.TryAdd(root, root))
            return false;
        if (root.FindKernelByName("csharp") is { } csharp)
            MagicCommands.AddTo(csharp);

        // The last formatter to be registered wins, and Plotly.NET.Interactive's leaves charts blank offline.
        root.RegisterForDisposal(
            root.KernelEvents.Subscribe(happened =>
            {
                if (happened is KernelExtensionLoaded loaded && LightWriter.IsFormatter(loaded.KernelExtension))
                    RegisterFormatters(root);
            })
        );
        return true;
    }

    private static void RegisterFormatters(Kernel root) =>
        ViewFormatters.Register(
            Deliveries.TryGetValue(root, out var delivery) && delivery.IsLight ? LightWriter.Write : HtmlWriter.Write
        );
}
