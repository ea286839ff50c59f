namespace Compound.Notebooks;

/// <summary>A part of the answer to a question. What is null stays on the page as it is.</summary>
internal sealed record Answer
{
    /// <summary>The scenario to go on from, after a model was typed.</summary>
    public Scenario? Scenario { get; init; }

    public Readings? Readings { get; init; }

    public Drawing? Drawing { get; init; }

    /// <summary>The atoms of a law, or the point of a curve where the sliders stand.</summary>
    public Dots? Marks { get; init; }

    /// <summary>Why there is nothing to show.</summary>
    public string? Error { get; init; }
}

/// <summary>The figures at one position of the sliders.</summary>
/// <param name="Figures">The figures.</param>
/// <param name="Warnings">What the library says of them.</param>
/// <param name="Models">The models' expressions at this position.</param>
/// <param name="Code">C# that makes the same in a cell.</param>
internal sealed record Readings(Reading[] Figures, string[] Warnings, string[] Models, string Code);

internal sealed record Reading(string Label, double Value)
{
    public string Text => NumberFormat.Of(Value);
}
