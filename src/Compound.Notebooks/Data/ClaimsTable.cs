using Microsoft.Data.Analysis;

namespace Compound.Notebooks;

/// <summary>
/// A data frame that knows where it came from. Numbers are doubles, dates are <see cref="DateTime"/> and the rest is text.
/// A column that is ambiguous or has a bad cell stays text, and fails with its row only when it is used.
/// </summary>
public sealed class ClaimsTable : DataFrame
{
    internal ClaimsTable(IEnumerable<DataFrameColumn> columns, Provenance provenance) : base(columns) => Provenance = provenance;

    /// <summary>The name of the file or data set.</summary>
    public string Name => Provenance.Name;

    /// <summary>The data set that these rows are from, if any.</summary>
    public Dataset? Dataset => Provenance.Dataset;

    /// <summary>What was left out or assumed on the way, in words.</summary>
    public IReadOnlyList<string> Warnings => Provenance.Warnings;

    /// <summary>One sentence on how the table was read.</summary>
    public new string Description => Provenance.Description;

    internal Provenance Provenance { get; }
}

/// <summary>What a table remembers of its source.</summary>
internal sealed record Provenance(string Name, string Description)
{
    public Dataset? Dataset { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Each row's line in the file; null where they are 1, 2, ….</summary>
    public int[]? Lines { get; init; }

    /// <summary>What the options and the whole file say about each column that stayed text.</summary>
    public IReadOnlyDictionary<string, Notation>? Notations { get; init; }

    /// <summary>The table that this one was filtered from, and the column that was tested.</summary>
    public (DataFrame Frame, string Column)? FilteredFrom { get; init; }

    /// <summary>A frame's provenance. Line numbers are dropped if rows have been added since it was read.</summary>
    public static Provenance Of(DataFrame frame) => frame is ClaimsTable { Provenance: var known }
        ? known.Lines is null || known.Lines.Length == frame.Rows.Count ? known : known with { Lines = null }
        : new Provenance("The table", "Made from a data frame.");

    public int Line(int row) => Lines?[row] ?? row + 1;

    public InputException Fault(int row, string what) => new($"{Name}, row {Line(row)}: {what}.");
}
