namespace Compound.Cli.Reports;

internal enum CellKind
{
    Markdown,
    Code,
    Raw,
}

/// <summary>Content in several forms, each under its MIME type. Binary forms are in base64.</summary>
internal sealed class MimeBundle(IEnumerable<KeyValuePair<string, string>> forms)
    : Dictionary<string, string>(forms.DistinctBy(form => form.Key));

/// <summary>A notebook's cell, with what its metadata says of running and showing it.</summary>
internal sealed record Cell(CellKind Kind, string Source)
{
    public string[] Tags { get; init; } = [];

    /// <summary>The language that a code cell starts in.</summary>
    public Language Language { get; init; } = Language.CSharp;

    /// <summary>The MIME type of the documents that a raw cell is meant for, if it names one.</summary>
    public string? Format { get; init; }

    public Dictionary<string, MimeBundle> Attachments { get; init; } = [];

    public bool IsSourceFolded { get; init; }

    public bool IsOutputFolded { get; init; }

    public bool IsCode => Kind == CellKind.Code;

    public bool IsMarkdown => Kind == CellKind.Markdown;

    public bool HoldsParameters => Tags.Contains("parameters");

    public bool IsSolution => Tags.Contains("solution");

    /// <summary>Whether it has one of Jupyter Book's tags, which people write with a hyphen or an underscore.</summary>
    public bool IsTagged(string tag) => Tags.Any(own => own.Replace('_', '-') == tag);
}
