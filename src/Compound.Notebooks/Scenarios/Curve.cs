namespace Compound.Notebooks;

/// <summary>What a what-if draws of a law.</summary>
public enum Curve
{
    /// <summary>The density or mass.</summary>
    Density,

    /// <summary>P(X ≤ x).</summary>
    Cdf,

    /// <summary>P(X &gt; x).</summary>
    Survival,
}
