namespace Compound.Notebooks;

/// <summary>Which columns make a sample. With neither amount nor count, the only numeric column is taken as amounts.</summary>
public sealed record SampleOptions
{
    /// <summary>The column of claim sizes or, with <see cref="Count"/>, of totals.</summary>
    public string? Amount { get; init; }

    /// <summary>The column of claim numbers. A cell such as "4+" means at least 4.</summary>
    public string? Count { get; init; }

    /// <summary>The column of frequencies.</summary>
    public string? Weight { get; init; }

    /// <summary>The column of each row's deductible; an empty cell means none.</summary>
    public string? Deductible { get; init; }

    /// <summary>The column of each row's limit; an empty cell means none.</summary>
    public string? Limit { get; init; }

    /// <summary>The least value that could have been recorded, for every row.</summary>
    public double? TruncatedAt { get; init; }

    /// <summary>The value from which every row means "this much or more".</summary>
    public double? CensoredAt { get; init; }
}
