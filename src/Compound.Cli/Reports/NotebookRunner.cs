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
/// <param name="Checked">The printed tables that were checked.</param>
/// <param name="Missing">The data sets that were wanted and not had.</param>
/// <param name="Data">What was read, with checksums.</param>
internal sealed record Outcome(
    Notebook Notebook,
    string[] Outputs,
    string? Failure,
    CheckedTable[] Checked,
    Dataset[] Missing,
    IReadOnlyList<(string Name, string Checksum)> Data
);

/// <summary>Runs a notebook, in its own folder, on a fresh in-process .NET Interactive kernel that has the library loaded.</summary>
internal static class NotebookRunner
{
    public static Outcome Run(Notebook notebook, Action<string> status)
    {
        var origin = Environment.CurrentDirectory;
        Environment.CurrentDirectory = Path.GetDirectoryName(notebook.Path)!;
        try
        {
            return RunCells(notebook, status).GetAwaiter().GetResult();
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
        var kernel = new CompositeKernel { csharp }.UseImportMagicCommand();
        kernel.DefaultKernelName = csharp.Name;
        NotebookExtension.Register(kernel);
        await kernel.SendAsync(new SubmitCode("using Compound; using Compound.Notebooks;"));
        return kernel;
    }

    /// <summary>Whether a line only loads the library, which this host has done already, or a formatter that reports do not use.</summary>
    public static bool IsSetUp(string line) =>
        NotebookExtension.IsPackageLine(line)
        || NotebookExtension.IsPackageLine(line, LightWriter.Package)
        || line.StartsWith("#i \"nuget:", StringComparison.Ordinal)
        || (
            line.StartsWith("#!import", StringComparison.Ordinal)
            && line.TrimEnd(' ', '"').EndsWith("setup.dib", StringComparison.Ordinal)
        );

    private static async Task<Outcome> RunCells(Notebook notebook, Action<string> status)
    {
        using var kernel = await StartKernel();
        DataLog.Drain();
        var (outputs, shown, place) = (new string[notebook.Cells.Length], new List<object>(), "");
        string? failure = null;
        using var watching = kernel.KernelEvents.Subscribe(happened =>
        {
            if (happened is DisplayEvent { Value: ProgressReport report })
                status(Prose.Of($"{place}, {report.Label} {100 * report.Share:0}%"));
        });
        foreach (var (i, cell) in notebook.Cells.Index().Where(cell => cell.Item.IsCode))
        {
            status(place = $"cell {i + 1} of {notebook.Cells.Length}");
            var code = string.Join('\n', cell.Source.Split('\n').Select(line => IsSetUp(line.Trim()) ? "" : line));
            var events = (await kernel.SendAsync(new SubmitCode(code))).Events;
            DisplayEvent[] displays =
            [
                .. events.OfType<DisplayEvent>().Where(display => display.Value is not ProgressReport),
            ];
            if (
                (
                    events.OfType<CommandFailed>().Select(Explain).FirstOrDefault()
                    ?? events.OfType<ErrorProduced>().FirstOrDefault()?.Message
                ) is
                { } why
            )
            {
                failure = $"cell {i + 1}: {why}";
                break;
            }

            shown.AddRange(
                displays.SelectMany(display =>
                    display.Value is IEnumerable<CheckedTable> many ? many : (IEnumerable<object>)[display.Value]
                )
            );
            outputs[i] = ToHtml(displays);
        }

        return new Outcome(
            notebook,
            outputs,
            failure,
            [.. shown.OfType<CheckedTable>()],
            [.. shown.OfType<DatasetSelection>().SelectMany(selection => selection.Missing).Distinct()],
            DataLog.Drain()
        );
    }

    // The message of a runtime fault carries its stack trace, and that of a compiler error its line and column.
    private static string Explain(CommandFailed failed) =>
        (
            failed.Exception is null or CodeSubmissionCompilationErrorException ? failed.Message
            : failed.Exception.GetBaseException() is var cause && cause is InputException
            || failed.Exception is InputException
                ? (failed.Exception as InputException ?? cause).Message
            : $"{cause.GetType().Name}: {cause.Message}"
        ).Trim();

    // A display that was updated is shown once, where it began, with its last value.
    private static string ToHtml(DisplayEvent[] displays) =>
        string.Concat(
                displays
                    .Where(display => display is not DisplayedValueUpdated)
                    .Select(display =>
                    {
                        var values = (
                            display.ValueId is null ? display : displays.Last(other => other.ValueId == display.ValueId)
                        ).FormattedValues;
                        return values.FirstOrDefault(value => value.MimeType is "text/html" or "image/svg+xml")?.Value
                            ?? (
                                values.FirstOrDefault() is { } text
                                    ? $"<pre class=\"output\">{HtmlWriter.Escape(text.Value)}</pre>"
                                    : ""
                            );
                    })
            )
            .Replace("</pre><pre class=\"output\">", "");
}
