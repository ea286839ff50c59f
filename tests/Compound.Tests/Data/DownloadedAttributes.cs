using Compound.Notebooks;

namespace Compound.Tests;

/// <summary>A fact that needs the downloaded data sets, and is skipped where they are absent.</summary>
public sealed class DownloadedFactAttribute : FactAttribute
{
    public DownloadedFactAttribute() => Skip = Reason;

    internal static string? Reason { get; } =
        Datasets.All.Where(set => !set.IsAvailable).Select(set => set.Name).ToArray() is [_, ..] absent
            ? $"Needs {string.Join(", ", absent)}: run `compound data fetch`, or point COMPOUND_DATA at the upstream files."
            : null;
}

/// <summary>A theory that needs the downloaded data sets, and is skipped where they are absent.</summary>
public sealed class DownloadedTheoryAttribute : TheoryAttribute
{
    public DownloadedTheoryAttribute() => Skip = DownloadedFactAttribute.Reason;
}
