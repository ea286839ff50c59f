using Compound.Notebooks;

namespace Compound.Cli.Reports;

/// <summary>Saves each report as soon as its notebook has run, linked to the neighbours that have one.</summary>
internal sealed class ReportFolder(Addresses addresses)
{
    private readonly List<Notebook> linked = [.. addresses.Reported];
    private Outcome? latest;

    public bool Has(Notebook notebook) => File.Exists(PathOf(notebook));

    /// <summary>A failure leaves an earlier report alone. With none, the last report that was saved must link past it.</summary>
    public void Add(Outcome outcome)
    {
        if (outcome.Failure is null)
            Save(latest = outcome);
        else if (!Has(outcome.Notebook) && linked.Remove(outcome.Notebook) && latest is not null)
            Save(latest);
    }

    private void Save(Outcome outcome)
    {
        var place = linked.IndexOf(outcome.Notebook);
        var (previous, next) = (linked.ElementAtOrDefault(place - 1), linked.ElementAtOrDefault(place + 1));
        AtomicFile.WriteText(PathOf(outcome.Notebook), ReportWriter.Write(outcome, addresses, previous, next));
    }

    private string PathOf(Notebook notebook) => Path.Combine(addresses.ReportFolder, notebook.Name + ".html");
}
