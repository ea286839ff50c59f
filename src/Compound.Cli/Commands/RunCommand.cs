using System.Diagnostics;
using Compound.Cli.Reports;
using Compound.Notebooks;

namespace Compound.Cli.Commands;

/// <summary><c>compound run</c>.</summary>
internal static class RunCommand
{
    public static int Run(Invocation call)
    {
        var folder = call.Options.Text("--out") ?? "reports";
        if (folder.Trim() == "" || File.Exists(folder))
            throw new InputException($"--out must name a folder, which '{folder}' is not.");
        Notebook[] notebooks =
        [
            .. (call.Arguments.Length > 0 ? call.Arguments : [Notebook.Bundled])
                .SelectMany(Files)
                .Select(Path.GetFullPath)
                .Distinct()
                .Select(NotebookReader.Read),
        ];

        // Among others, a notebook in another language fails alone.
        if (notebooks is [{ ForeignLanguage: { } language } only])
            throw language.Refusal(only.FileName);
        RefuseClashes(notebooks);
        notebooks = Parameters.Apply(notebooks, call.Options.All("--set"));
        var root = Directory.CreateDirectory(folder).FullName;
        var addresses = new Addresses(root, notebooks);
        var reports = new ReportFolder(addresses);

        List<Outcome> outcomes = [];
        foreach (var (i, notebook) in notebooks.Index())
        {
            var clock = Stopwatch.StartNew();
            Outcome outcome;
            using (var status = new StatusLine(call.Error))
                outcome = NotebookRunner.Run(notebook, addresses, text =>
                    status.Show($"[{i + 1}/{notebooks.Length}] {notebook.Name}: {text}")
                );
            foreach (var warning in outcome.Warnings)
                call.Error.WriteLine($"compound: {notebook.FileName}, {warning}");
            if (outcome.Failure is { } failure)
                call.Error.WriteLine($"compound: {notebook.FileName}, {failure}");
            reports.Add(outcome);
            call.Output.WriteLine(
                Prose.Of(
                    $"[{i + 1}/{notebooks.Length}] {notebook.Name}: {(outcome.Failure is null ? "done" : "failed")} in {clock.Elapsed.TotalSeconds:F1} s"
                )
            );
            outcomes.Add(outcome with { Outputs = [] });

            // A finished kernel leaves hundreds of megabytes of compilations, which the collector would be slow to give back.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        AtomicFile.WriteText(Path.Combine(root, "index.html"), IndexWriter.Write(outcomes, addresses, reports.Has));
        call.Output.WriteLine($"Wrote {Path.Combine(folder, "index.html")}");
        return outcomes.Exists(outcome => outcome.Failure is not null) ? 1 : 0;
    }

    private static void RefuseClashes(Notebook[] notebooks)
    {
        foreach (var (name, uses) in notebooks.CountBy(notebook => notebook.Name, StringComparer.OrdinalIgnoreCase))
        {
            if (name.Equals("index", StringComparison.OrdinalIgnoreCase))
                throw new InputException($"index.html is the list of the reports, so rename the notebook {name}.");
            if (uses > 1)
                throw new InputException(
                    $"Two reports would both be {name}.html. Rename a notebook, or run them into different folders."
                );
        }
    }

    private static IEnumerable<string> Files(string path) =>
        File.Exists(path) ? [path]
        : !Directory.Exists(path) ? throw new InputException($"There is no notebook or folder '{path}'.")
        : Directory.GetFiles(path, "*.ipynb") is { Length: > 0 } found ? found.Order(StringComparer.Ordinal)
        : throw new InputException($"The folder '{path}' holds no .ipynb notebook.");
}
