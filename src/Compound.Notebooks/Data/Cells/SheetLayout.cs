namespace Compound.Notebooks;

/// <summary>What a sheet says of its cells, beyond their values.</summary>
internal sealed record SheetLayout
{
    public const int DaysFrom1900To1904 = 1462;

    public List<MergedRange> Merges { get; init; } = [];

    /// <summary>The lines whose every value is a formula over its own column, such as SUM(B2:B7).</summary>
    public HashSet<int> SummaryLines { get; } = [];

    /// <summary>Whether a date that is held as a plain number counts its days from 1904.</summary>
    public bool CountsFrom1904 { get; init; }
}
