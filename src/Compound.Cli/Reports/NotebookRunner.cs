using Compound.Notebooks;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace Compound.Cli.Reports;

/// <summary>What came of running a notebook.</summary>
/// <param name="Notebook">The notebook, with any parameters set.</param>
/// <param name="Outputs">The HTML of each cell's output.</param>
/// <param name="Failure">The cell that failed and why; null if none did.</param>
/// <param name="Warnings">What was not done as the notebook asked, each with its cell.</param>
/// <param name="Checked">The printed tables that were checked.</param>
/// <param name="Missing">The data sets that were wanted and not had.</param>
/// <param name="Data">What was read, with checksums.</param>
internal sealed record Outcome(
    Notebook Notebook,
    string[] Outputs,
    string? Failure,
    string[] Warnings,
    CheckedTable[] Checked,
    Dataset[] Missing,
    IReadOnlyList<(string Name, string Checksum)> Data
);

/// <summary>Runs a notebook, in its own folder, on a fresh in-process .NET Interactive kernel that has the library loaded.</summary>
internal static class NotebookRunner
{
    public static Outcome Run(Notebook notebook, Addresses addresses, Action<string> status)
    {
        var origin = Environment.CurrentDirectory;
        Environment.CurrentDirectory = notebook.Folder;
        try
        {
            return RunCells(notebook, addresses.From(notebook), status).GetAwaiter().GetResult();
        }
        finally
        {
            Environment.CurrentDirectory = origin;
        }
    }

    public static async Task<CompositeKernel> StartKernel()
    {
        var csharp = new CSharpKernel().UseKernelHelpers().UseWho().UseValueSharing();
        Type[] libraries =
        [
            typeof(Distribution),
            typeof(View),
            typeof(Plotly.NET.GenericChart),
            typeof(Plotly.NET.CSharp.Chart),
            typeof(DynamicObj.DynamicObj),
            typeof(Microsoft.FSharp.Core.Unit),
            typeof(Microsoft.Data.Analysis.DataFrame),
            typeof(Microsoft.ML.IDataView),
            typeof(MathNet.Numerics.SpecialFunctions),
        ];
        csharp.AddAssemblyReferences(libraries.Select(type => type.Assembly.Location));
        var kernel = new CompositeKernel { csharp };
        kernel.DefaultKernelName = csharp.Name;
        NotebookExtension.Register(kernel);
        await kernel.SendAsync(new SubmitCode("using Compound; using Compound.Notebooks;"));
        return kernel;
    }

    private static async Task<Outcome> RunCells(Notebook notebook, Addresses addresses, Action<string> status)
    {
        using var kernel = await StartKernel();
        DataLog.Drain();
        var transcript = new Transcript();
        var runner = new CellRunner(kernel, transcript, notebook, addresses);
        string Place() => $"cell {transcript.Cell + 1} of {notebook.Cells.Length}";
        using var watching = kernel.KernelEvents.Subscribe(happened =>
        {
            if (happened is DisplayEvent { Value: ProgressReport report })
                status(Prose.Of($"{Place()}, {report.Label} {100 * report.Share:0}%"));
        });
        string? failure = null;
        try
        {
            foreach (var (i, cell) in notebook.Cells.Index().Where(cell => cell.Item.IsCode))
            {
                transcript.Cell = i;
                status(Place());
                await runner.Run(cell);
            }
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
        {
            failure = $"cell {transcript.Cell + 1}: {fault.Message}";
        }

        return new Outcome(
            notebook,
            [.. Enumerable.Range(0, notebook.Cells.Length).Select(transcript.Of)],
            failure,
            [.. transcript.Warnings],
            [.. transcript.Shown.OfType<CheckedTable>()],
            [.. transcript.Shown.OfType<DatasetSelection>().SelectMany(selection => selection.Missing).Distinct()],
            DataLog.Drain()
        );
    }
}
