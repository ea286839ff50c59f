using Compound.Notebooks;
using Microsoft.DotNet.Interactive.Events;

namespace Compound.Cli.Reports;

/// <summary>What a notebook's cells have shown so far, as HTML.</summary>
internal sealed class Transcript
{
    private readonly List<(int Cell, string Html)> outputs = [];
    private readonly Dictionary<string, int> placeOfDisplay = [];

    /// <summary>The index of the cell that is running.</summary>
    public int Cell { get; set; }

    /// <summary>The values that were displayed.</summary>
    public List<object> Shown { get; } = [];

    public List<string> Warnings { get; } = [];

    public void Add(string html) => outputs.Add((Cell, html));

    public void Warn(string text)
    {
        Warnings.Add($"cell {Cell + 1}: {text}");
        Add(OutputWriter.Warning(text));
    }

    /// <summary>A display that is updated is shown once, where it began, with its last value.</summary>
    public void Add(DisplayEvent display, Addresses addresses)
    {
        if (display.Value is ProgressReport)
            return;
        Shown.AddRange(display.Value is IEnumerable<CheckedTable> many ? many : (IEnumerable<object>)[display.Value]);
        var forms = display.FormattedValues.Select(value => KeyValuePair.Create(value.MimeType, value.Value));
        var html = display is StandardOutputValueProduced or StandardErrorValueProduced
            ? OutputWriter.Console(string.Concat(forms.Select(form => form.Value)))
            : OutputWriter.Write(new MimeBundle(forms), addresses);
        if (display.ValueId is { } id && !placeOfDisplay.TryAdd(id, outputs.Count))
            outputs[placeOfDisplay[id]] = outputs[placeOfDisplay[id]] with { Html = html };
        else
            Add(html);
    }

    public string Of(int cell) =>
        OutputWriter.Join(outputs.Where(output => output.Cell == cell).Select(output => output.Html));
}
