using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Plotly.NET;

namespace Compound.Notebooks;

/// <summary>
/// Writes views for light mode, in which Plotly.NET.Interactive draws the charts. It is reached by reflection, since a package that
/// depended on it would load it into every notebook.
/// </summary>
internal static partial class LightWriter
{
    public const string Package = "Plotly.NET.Interactive";

    private const string ToDraw =
        "Light mode needs the network and a trusted notebook. "
        + "To draw offline, remove UseLightMode(), restart the kernel and run the cells again.";

    private const string ToSlide =
        "Light mode has no sliders. For them, remove UseLightMode(), restart the kernel and run the cells again, "
        + "or save this what-if with View.SavePage.";

    // This rule travels with each chart, so that it holds wherever the chart's own script runs.
    private const string HideNoteOnceDrawn =
        "<style>.cn-light:has(.js-plotly-plot) > .cn-undrawn { display: none; }</style>";

    // No script of ours is there to take the page's colour, and this grey reads on white and on black.
    private const string Ink = "#767b84";
    private const int Height = 330;

    private static MethodInfo? Formatter =>
        SharedPlotly.Loaded(Package)?.GetType($"{Package}.Formatters")?.GetMethod("toInteractiveHTML");

    public static bool IsFormatter(object extension) => extension.GetType().Assembly.GetName().Name == Package;

    public static void RequireFormatter()
    {
        if (Formatter is null)
            throw new InputException(
                $"Light mode needs {Package}. Put #r \"nuget: {Package}, 6.0.0\" above this call, and run the cell again."
            );
    }

    public static string Write(IEnumerable<Block> blocks) =>
        Write(blocks, chart => (string)Formatter!.Invoke(null, [chart])!);

    public static string Write(IEnumerable<Block> blocks, Func<GenericChart, string> format) =>
        HtmlWriter.Write(blocks.SelectMany(WithoutSliders), chart => Write(chart, format));

    private static Block[] WithoutSliders(Block block) =>
        block is Sliders whatIf
            ?
            [
                new Facts([.. whatIf.Panel.Sliders.Select(slider => (slider.Label, (object?)slider.Value))]),
                whatIf.Figures,
                new Charts(() => [whatIf.Panel.Chart]),
                new Paragraph(ToSlide),
            ]
            : [block];

    private static string Write(GenericChart chart, Func<GenericChart, string> format)
    {
        var caption = Restyling.Caption(chart) is { } text ? HtmlWriter.Caption(text) : "";
        var drawing = WithSafeValues(format(chart), Figure(chart));
        return $"<div class=\"cn-light\">{caption}{HtmlWriter.Undrawn(chart, ToDraw)}{HideNoteOnceDrawn}{drawing}</div>";
    }

    private static JsonNode Figure(GenericChart chart)
    {
        var figure = JsonNode.Parse(GenericChart.toJson(chart))!;
        var layout = figure["layout"]!;

        // A user's own chart keeps its template's looks. Ours have none.
        if (layout["template"] is null)
        {
            layout["font"] ??= new JsonObject { ["color"] = Ink };
            layout["height"] ??= Height;
            figure["config"] = new JsonObject { ["responsive"] = true, ["displaylogo"] = false };
        }

        // Otherwise plotly.js hands a label with two dollar signs to JupyterLab's MathJax, and draws nothing.
        figure["config"]!["typesetMath"] = false;
        return figure;
    }

    // Plotly.NET pastes JSON into a script as it is, so a label could end the script with </script>. It also fills its template by
    // replacing words such as [LAYOUT], even within a label. So each value is written again, with < as an escape.
    private static string WithSafeValues(string html, JsonNode figure) =>
        Declaration()
            .Replace(html, declared =>
            {
                var name = declared.Groups["name"].Value;
                return $"var {name} = {figure[name]!.ToJsonString()};";
            });

    [GeneratedRegex(@"var (?<name>data|layout|config) = .*;")]
    private static partial Regex Declaration();
}
