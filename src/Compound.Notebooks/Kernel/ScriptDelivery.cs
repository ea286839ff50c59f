using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace Compound.Notebooks;

/// <summary>Gets the page's scripts to a kernel's front end, in the output of each cell that loads the library.</summary>
internal sealed class ScriptDelivery
{
    private readonly Kernel root;
    private readonly List<string> outputsWithScripts = [];
    private KernelInvocationContext? lastServed;
    private bool isOwedToVsCode;

    public ScriptDelivery(Kernel root)
    {
        this.root = root;
        root.AddMiddleware(BeforeCommand);
    }

    /// <summary>Whether the scripts are kept out of the notebook's outputs.</summary>
    public bool IsLight { get; private set; }

    // The dotnet-interactive tool adds this kernel only when VS Code starts it.
    private bool IsUnderVsCode => root.FindKernelByName("vscode") is not null;

    private string Output =>
        IsLight
            ? Notice("is ready, in light mode: charts need the network.") + $"<style>{Assets.Text("views.css")}</style>"
            : Notice("is ready. Keep this output: it draws the charts and formulas.") + View.Scripts;

    /// <summary>Sends the scripts, unless this run of the cell has had them.</summary>
    public void Send(KernelInvocationContext cell)
    {
        if (cell == lastServed)
            return;
        lastServed = cell;
        isOwedToVsCode = IsUnderVsCode;
        var shown = cell.DisplayAs(Output, HtmlFormatter.MimeType);
        if (!IsLight)
            outputsWithScripts.Add(shown.DisplayId);
    }

    /// <summary>Takes the scripts out of every output that has them, in whichever cell, and puts them in no more.</summary>
    public void Withdraw(KernelInvocationContext cell)
    {
        IsLight = true;
        var html = Output;
        foreach (var id in outputsWithScripts)
            cell.Publish(new DisplayedValueUpdated(html, id, cell.Command, [new(HtmlFormatter.MimeType, html)]));
        outputsWithScripts.Clear();
    }

    private static string Notice(string text) =>
        $"<div style=\"opacity:.7;font-size:13px\">Compound.Notebooks {PageWriter.Version} {text}</div>";

    // A cell is split before it gets here, so its `#r` line is found in the command that this one came from.
    private static bool NamesPackage(KernelCommand? command) =>
        command is not null
        && (
            (command is SubmitCode submitted && submitted.Code.Split('\n').Any(NotebookExtension.IsPackageLine))
            || NamesPackage(command.Parent)
        );

    private async Task BeforeCommand(
        KernelCommand command,
        KernelInvocationContext context,
        KernelPipelineContinuation next
    )
    {
        // Running `#r "nuget: …"` again clears the cell's output, and does not load the package again.
        if (NamesPackage(command))
            Send(context);

        // VS Code runs no script of an output that is off screen. Its javascript kernel runs in the same page, wherever that is scrolled.
        if (isOwedToVsCode && context.Command is SubmitCode)
        {
            isOwedToVsCode = false;
            await root.SendAsync(new SubmitCode(PageScripts.Code(), "javascript"), context.CancellationToken);
        }

        await next(command, context);
    }
}
