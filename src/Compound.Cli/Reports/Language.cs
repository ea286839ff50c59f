namespace Compound.Cli.Reports;

/// <summary>A language that a cell, or a part of one, is written in.</summary>
internal sealed record Language(string Name)
{
    public static readonly Language CSharp = new("C#");
    public static readonly Language Markdown = new("Markdown");
    public static readonly Language Html = new("HTML");

    public bool IsForeign => this != CSharp && this != Markdown && this != Html;

    /// <summary>The language that a kernel's name or alias stands for; null if it is the name of no known kernel.</summary>
    public static Language? OfKernel(string name) =>
        name.ToLowerInvariant() switch
        {
            "csharp" or "c#" => CSharp,
            "markdown" or "md" => Markdown,
            "html" => Html,
            "fsharp" or "f#" => new("F#"),
            "pwsh" or "powershell" => new("PowerShell"),
            "javascript" or "js" => new("JavaScript"),
            "python" or "python2" or "python3" => new("Python"),
            "r" or "ir" => new("R"),
            "julia" => new("Julia"),
            "mermaid" => new("Mermaid"),
            "value" => new("the value kernel"),
            "http" => new("HTTP"),
            var other when other.Split('-')[0] is ("sql" or "kql") and var query => new(query.ToUpperInvariant()),
            _ => null,
        };

    /// <summary>The language that metadata names; null where it names only the host of many languages.</summary>
    public static Language? OfMetadata(string? name) =>
        name?.Replace(".net-", "").Replace("dotnet-interactive.", "") switch
        {
            null or "" or "polyglot-notebook" or "dotnet-interactive" => null,
            var bare => OfKernel(bare) ?? new(bare),
        };

    public InputException Refusal(string subject) =>
        new($"{subject} is in {Name}, and `compound run` runs only C#, Markdown and HTML.");
}
