using Microsoft.Data.Analysis;

namespace Compound.Notebooks;

/// <summary>What a table remembers of its source.</summary>
internal sealed record Provenance(string Name, string Description)
{
    public Dataset? Dataset { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Each row's line in the file; null where they are 1, 2, ….</summary>
    public int[]? Lines { get; init; }

    /// <summary>What the options and the whole file say about each column that stayed text.</summary>
    public IReadOnlyDictionary<string, Notation>? Notations { get; init; }

    /// <summary>Whether its workbook counts days from 1904.</summary>
    public bool CountsFrom1904 { get; init; }

    /// <summary>The table that this one was filtered from, and the column that was tested.</summary>
    public (DataFrame Frame, string Column)? FilteredFrom { get; init; }

    /// <summary>A frame's provenance. Line numbers are dropped if rows have been added since it was read.</summary>
    public static Provenance Of(DataFrame frame) =>
        frame is ClaimsTable { Provenance: var known }
            ? known.Lines is null || known.Lines.Length == frame.Rows.Count
                ? known
                : known with
                {
                    Lines = null,
                }
            : new Provenance("The table", "Made from a data frame.");

    public int Line(int row) => Lines?[row] ?? row + 1;

    public InputException Fault(int row, string what) => new($"{Name}, row {Line(row)}: {what}.");
}
