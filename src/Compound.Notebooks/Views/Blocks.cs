using Plotly.NET;

namespace Compound.Notebooks;

/// <summary>A piece of a view. Each result is described once, as blocks, and written from them as HTML, plain text or CSV.</summary>
internal abstract record Block;

internal sealed record Heading(string Text, string? Code = null) : Block;

/// <summary>A paragraph; its style is <c>note</c> or <c>warning</c>.</summary>
internal sealed record Paragraph(string Text, string Style = "note") : Block;

/// <summary>A verdict: its grade, then its reasons.</summary>
internal sealed record Judgement(Verdict Verdict) : Block
{
    /// <summary>What is judged.</summary>
    public string Subject { get; init; } = "model";

    public string Grade => Shown.Of(Verdict.Grade);

    public string Gloss =>
        Verdict.Grade switch
        {
            Compound.Grade.Good => "No check found a fault that matters.",
            Compound.Grade.Doubtful => $"Use this {Subject} with care.",
            _ => $"Do not rely on this {Subject}.",
        };
}

internal sealed record Formula(string Latex) : Block;

/// <summary>Labelled figures in a row.</summary>
internal sealed record Facts(params (string Label, object? Value)[] Items) : Block;

/// <summary>A table, and what is saved in its place as CSV where the two differ.</summary>
internal sealed record Grid(ResultTable Table, ResultTable? Saved = null) : Block;

/// <summary>Charts, made only if the view is written as HTML.</summary>
internal sealed record Charts(Func<IEnumerable<GenericChart>> Make) : Block;

internal sealed record Sliders(SliderPanel Panel) : Block
{
    public Facts Figures => new([.. Panel.Figures.Select(figure => (figure.Label, (object?)figure.Value))]);
}
