using System.Collections;

namespace Compound.Notebooks;

/// <summary>Those of the data sets asked for that could be loaded, in the order asked.</summary>
public sealed class DatasetSelection : IReadOnlyList<ClaimsTable>
{
    private readonly List<ClaimsTable> tables = [];

    internal DatasetSelection(IEnumerable<Dataset> wanted, UpstreamStore store)
    {
        var missing = new List<Dataset>();
        foreach (var dataset in wanted.Distinct())
        {
            try
            {
                tables.Add(dataset.Load(store));
            }
            catch (InputException) when (!dataset.IsEmbedded)
            {
                missing.Add(dataset);
            }
        }

        Missing = missing;
    }

    /// <summary>The data sets that could not be had.</summary>
    public IReadOnlyList<Dataset> Missing { get; }

    /// <inheritdoc/>
    public int Count => tables.Count;

    /// <inheritdoc/>
    public ClaimsTable this[int index] => tables[index];

    /// <summary>The table of a data set, or null if it is not among those loaded.</summary>
    public ClaimsTable? Find(string name)
    {
        var dataset = Datasets.Find(name);
        return tables.Find(table => table.Dataset == dataset || table.Name == name);
    }

    /// <inheritdoc/>
    public IEnumerator<ClaimsTable> GetEnumerator() => tables.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
