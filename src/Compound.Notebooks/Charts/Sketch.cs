using System.Globalization;
using Microsoft.FSharp.Collections;
using Plotly.NET;
using Plotly.NET.LayoutObjects;
using static Compound.Notebooks.Restyling;

namespace Compound.Notebooks;

/// <summary>
/// Builds a Plotly.NET chart in the house style. Plotly.NET's own F# methods have no optional parameters in C#, so properties are set by
/// name. Text takes its colour from the page when it is drawn, so one chart suits light and dark themes.
/// </summary>
internal sealed class Sketch(string xTitle, string yTitle)
{
    public const string DataColour = "#8a8f98";

    /// <summary>The style of marks that stand on a surface's own pale colours.</summary>
    public const int Dark = -1;

    // Okabe and Ito's palette. Dashes differ too, so that colour is never the only cue.
    private static readonly string[] Colours =
    [
        "#2b83c6",
        "#e0701a",
        "#12a07c",
        "#cc79a7",
        "#d1a000",
        "#56b4e9",
        "#9a7fd1",
    ];
    private static readonly string[] Dashes = ["solid", "dash", "dashdot", "dot", "longdash"];
    private readonly List<Trace> traces = [];
    private readonly List<Shape> marks = [];
    private bool hasAtomAxis;
    private bool hasAtoms;

    /// <summary>In pixels; by default the page chooses.</summary>
    public int? Height { get; init; }

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    public (double From, double To)? XRange { get; init; }

    public (double From, double To)? YRange { get; set; }

    /// <summary>Names for the positions 0, 1, 2, … on the x axis.</summary>
    public string[]? Categories { get; init; }

    /// <summary>plotly.js reads tags in labels, so a user's text is escaped.</summary>
    public static string Label(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>Numbers cut to what a screen can show, with gaps where they are not finite.</summary>
    public static double?[] Rounded(IEnumerable<double> values, string format = "G5") =>
        [
            .. values.Select(v =>
                double.IsFinite(v)
                    ? double.Parse(v.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                    : (double?)null
            ),
        ];

    public static string ToJson(GenericChart chart) => GenericChart.toFigureJson(chart);

    /// <summary>A curve whose colour and dash say different things.</summary>
    public Sketch Crossed(string? name, IEnumerable<double> x, IEnumerable<double> y, int? colour, int dash) =>
        Add(
            "scatter",
            name,
            x,
            y,
            ("mode", "lines+markers"),
            (
                "line",
                new
                {
                    color = Colour(colour),
                    width = 1.8,
                    dash = Dashes[dash % Dashes.Length],
                }
            ),
            ("marker", new { color = Colour(colour), size = 4 })
        );

    /// <summary>A few points that must stand out.</summary>
    public Sketch Landmarks(string? name, IEnumerable<double> x, IEnumerable<double> y, int? style, string symbol) =>
        Add(
            "scatter",
            name,
            x,
            y,
            ("mode", "markers"),
            ("cliponaxis", false),
            (
                "marker",
                new
                {
                    color = Colour(style),
                    size = 12,
                    symbol,
                    line = new { color = "#fff", width = 1 },
                }
            )
        );

    /// <summary>Bands of a depth that is 0 at the top, darkest there and fading out at the deepest.</summary>
    public Sketch Bands(double[] x, double[] y, double[][] depths, double step, double deepest) =>
        Add(
            "contour",
            null,
            x,
            y,
            ("z", depths.Select(row => Rounded(row)).ToArray()),
            ("showscale", false),
            ("hoverinfo", "x+y"),
            (
                "contours",
                new
                {
                    start = step,
                    end = deepest,
                    size = step,
                }
            ),
            ("colorscale", new object[][] { [0, "rgb(86,160,216)"], [1, "rgb(244,248,252)"] }),
            (
                "line",
                new
                {
                    color = "rgba(43,131,198,0.5)",
                    width = 0.5,
                    smoothing = 1,
                }
            )
        );

    /// <summary>The one contour at which a depth has a given value.</summary>
    public Sketch Outline(string name, double[] x, double[] y, double[][] depths, double depth) =>
        Add(
            "contour",
            name,
            x,
            y,
            ("z", depths.Select(row => Rounded(row)).ToArray()),
            ("showscale", false),
            ("showlegend", true),
            ("hoverinfo", "skip"),
            (
                "contours",
                new
                {
                    start = depth,
                    end = depth,
                    size = 1,
                    coloring = "none",
                }
            ),
            (
                "line",
                new
                {
                    color = "#4a5563",
                    width = 1.6,
                    dash = "dash",
                    smoothing = 1,
                }
            )
        );

    /// <summary>An upright line across the whole chart.</summary>
    public Sketch Mark(double x, string? label, int? style = null)
    {
        marks.Add(Upright(x, label, Colour(style)));
        return this;
    }

    /// <summary>A curve in the nth style, or with no style in the data's grey.</summary>
    public Sketch Line(
        string? name,
        IEnumerable<double> x,
        IEnumerable<double> y,
        int? style,
        bool steps = false,
        bool faint = false
    ) =>
        Add(
            "scatter",
            name,
            x,
            y,
            ("mode", "lines"),
            (
                "line",
                new
                {
                    color = Colour(style),
                    width = faint ? 1.2 : 2.2,
                    dash = faint ? "dot" : Dashes[(style ?? 0) % Dashes.Length],
                    shape = steps ? "hv" : "linear",
                }
            )
        );

    public Sketch Points(string? name, IEnumerable<double> x, IEnumerable<double> y, int? style, bool joined = false)
    {
        string[] symbols = ["circle", "diamond", "square", "triangle-up", "x"];
        return Add(
            "scatter",
            name,
            x,
            y,
            ("mode", joined ? "lines+markers" : "markers"),
            ("line", new { color = Colour(style), width = 1.2 }),
            (
                "marker",
                new
                {
                    color = Colour(style),
                    size = x.Count() > 120 ? 5 : 7,
                    opacity = 0.85,
                    symbol = symbols[(style ?? 0) % symbols.Length],
                }
            )
        );
    }

    public Sketch Bars(
        string name,
        IEnumerable<double> x,
        IEnumerable<double> y,
        double width,
        IEnumerable<double>? bases = null
    ) =>
        Add(
            "bar",
            name,
            x,
            y,
            ("width", width),
            ("base", bases is null ? null : Rounded(bases)),
            ("marker", new { color = DataColour, opacity = 0.5 })
        );

    /// <summary>A histogram as a filled outline, which unlike bars keeps its widths on a log axis.</summary>
    public Sketch Histogram(string name, double[] edges, double[] heights) =>
        Add(
            "scatter",
            name,
            edges.SelectMany(e => (double[])[e, e]),
            [0, .. heights.SelectMany(h => (double[])[h, h]), 0],
            ("mode", "lines"),
            ("fill", "tozeroy"),
            ("fillcolor", "rgba(138,143,152,0.3)"),
            ("line", new { color = DataColour, width = 1 })
        );

    /// <summary>Point masses, on their own axis at the right, since a probability is not a density. With none, the axis waits unseen.</summary>
    public Sketch Atoms(string? name, IEnumerable<double> x, IEnumerable<double> y, int? style)
    {
        hasAtomAxis = true;
        hasAtoms |= x.Any();
        return Add(
            "scatter",
            name,
            x,
            y,
            ("mode", "markers"),
            ("yaxis", "y2"),
            ("cliponaxis", false),
            (
                "marker",
                new
                {
                    color = Colour(style),
                    size = style is null ? 14 : 9,
                    symbol = style is null ? "circle-open" : "circle",
                }
            )
        );
    }

    public GenericChart Build()
    {
        var across = Set(
            Axis(xTitle, LogX, XRange),
            ("ticktext", Categories?.Select(Label).ToArray()),
            ("tickvals", Categories?.Select((_, i) => i).ToArray())
        );
        var layout = Set(
            new Layout(),
            ("xaxis", across),
            ("yaxis", Axis(yTitle, LogY, YRange)),
            (
                "yaxis2",
                hasAtomAxis
                    ? Set(
                        Axis("probability of an atom (dots)", false, (0, 1)),
                        ("overlaying", "y"),
                        ("side", "right"),
                        ("visible", hasAtoms),
                        ("showgrid", false)
                    )
                    : null
            ),
            ("margin", Set(new Margin(), ("l", 56), ("r", hasAtoms ? 56 : 16), ("t", 12), ("b", 44))),
            ("height", Height),
            ("hovermode", "closest"),
            ("shapes", marks.Count > 0 ? marks.ToArray() : null),
            ("barmode", "overlay"),
            ("legend", Set(new Legend(), ("orientation", "h"), ("x", 0), ("y", 1.02), ("yanchor", "bottom"))),
            ("paper_bgcolor", "rgba(0,0,0,0)"),
            ("plot_bgcolor", "rgba(0,0,0,0)")
        );
        return GenericChart.setLayout(layout, GenericChart.ofTraceObjects(false, ListModule.OfSeq(traces)));
    }

    private static string Colour(int? style) =>
        style switch
        {
            null => DataColour,
            Dark => "#1d2127",
            { } i => Colours[i % Colours.Length],
        };

    private static LinearAxis Axis(string title, bool log, (double From, double To)? range) =>
        Set(
            log ? InLogs(new LinearAxis()) : new LinearAxis(),
            ("title", Set(new Title(), ("text", Label(title)), ("standoff", 8))),
            ("automargin", true),
            ("gridcolor", "rgba(138,143,152,0.22)"),
            ("zerolinecolor", "rgba(138,143,152,0.5)"),
            ("exponentformat", "e"),
            ("minexponent", 6),
            ("separatethousands", true),
            ("hoverformat", ",.5~g"),
            (
                "range",
                range is var (from, to) ? (double[])(log ? [Math.Log10(from), Math.Log10(to)] : [from, to]) : null
            )
        );

    private Sketch Add(
        string type,
        string? name,
        IEnumerable<double> x,
        IEnumerable<double> y,
        params (string, object?)[] properties
    )
    {
        traces.Add(
            Set(
                new Trace2D(type),
                [
                    ("name", Label(name ?? "")),
                    ("showlegend", name is null ? false : null),
                    ("x", Rounded(x, "G7")),
                    ("y", Rounded(y)),
                    .. properties,
                ]
            )
        );
        return this;
    }
}
