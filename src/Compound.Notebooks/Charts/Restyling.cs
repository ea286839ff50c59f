using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace Compound.Notebooks;

/// <summary>Changes to the layout of a finished chart. Each makes a copy, since Plotly.NET's layouts are mutable.</summary>
internal static class Restyling
{
    /// <summary>Sets properties by name, passing over those that are null.</summary>
    public static T Set<T>(T target, params (string Name, object? Value)[] properties)
        where T : DynamicObj.DynamicObj
    {
        foreach (var (name, value) in properties.Where(property => property.Value is not null))
            target.SetProperty(name, value);
        return target;
    }

    // Asked for more ticks, Plotly labels every digit of a range of one decade, and the labels collide.
    public static LinearAxis InLogs(LinearAxis axis) =>
        Set(axis, ("type", "log"), ("tickformat", ",~g"), ("nticks", 3));

    public static Shape Upright(double x, string? label, string colour) =>
        Set(
            new Shape(),
            ("type", "line"),
            ("x0", x),
            ("x1", x),
            ("yref", "paper"),
            ("y0", 0),
            ("y1", 1),
            (
                "line",
                new
                {
                    color = colour,
                    width = 1.2,
                    dash = "dot",
                }
            ),
            (
                "label",
                label is null
                    ? null
                    : new
                    {
                        text = Sketch.Label(label),
                        textposition = "start",
                        textangle = 0,
                        xanchor = "left",
                        yanchor = "bottom",
                    }
            )
        );

    /// <summary>Pages set the caption above the chart, as text that wraps.</summary>
    public static GenericChart Titled(GenericChart chart, string title) =>
        With(chart, "meta", new Dictionary<string, string> { ["caption"] = title });

    public static string? Caption(GenericChart chart) =>
        (Get(chart, "meta") as Dictionary<string, string>)?.GetValueOrDefault("caption");

    public static GenericChart Marked(GenericChart chart, double x, string label)
    {
        var earlier = Get(chart, "shapes") as IEnumerable<Shape> ?? [];
        return With(chart, "shapes", earlier.Append(Upright(x, label, Sketch.DataColour)).ToArray());
    }

    /// <summary>A range set for the plain axis would mean something else in logs, so it is dropped.</summary>
    public static GenericChart WithLogAxis(GenericChart chart, string axis)
    {
        var old = Get(chart, axis) as DynamicObj.DynamicObj ?? new LinearAxis();
        var kept = old.GetProperties(false).Where(property => property.Key != "range");
        return With(chart, axis, InLogs(Set(new LinearAxis(), [.. kept.Select(p => (p.Key, (object?)p.Value))])));
    }

    private static object? Get(GenericChart chart, string name) =>
        GenericChart.getLayout(chart).GetProperties(false).FirstOrDefault(property => property.Key == name).Value;

    private static GenericChart With(GenericChart chart, string name, object value)
    {
        var old = GenericChart.getLayout(chart).GetProperties(false).Select(p => (p.Key, (object?)p.Value));
        return GenericChart.setLayout(Set(new Layout(), [.. old, (name, value)]), chart);
    }
}
