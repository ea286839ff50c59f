using System.Net;
using System.Text;

namespace Compound.Notebooks;

/// <summary>
/// Writes blocks as HTML with no script in it. Charts and formulas travel as attributes and text, which the page's one script draws.
/// A front end may run no script and strip every style and data attribute, so the elements alone must read correctly: what is there
/// only for that case has the class <c>cn-bare</c>, which the style sheet hides.
/// </summary>
internal static class HtmlWriter
{
    private const int MostRows = 1000;

    private const string ToDraw =
        "In a notebook, run the set-up cell and then this one, or trust the notebook and show the set-up cell's output. "
        + "In a saved page, allow JavaScript.";

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    public static string Math(string latex, bool display) =>
        display
            ? $"<div class=\"cn-math cn-display\">{Escape(latex)}</div>"
            : $"<span class=\"cn-math\">{Escape(latex)}</span>";

    public static string Write(IEnumerable<Block> blocks) => Write(blocks, Write);

    // The two "ignore" classes keep a notebook's own MathJax off dollar signs in users' text.
    public static string Write(IEnumerable<Block> blocks, Func<Plotly.NET.GenericChart, string> writeChart) =>
        $"<div class=\"cn tex2jax_ignore mathjax_ignore\">{string.Concat(blocks.Select(block => Write(block, writeChart)))}</div>";

    public static string Caption(string text) => $"<div class=\"cn-caption\"><b>{Escape(text)}</b></div>";

    /// <summary>What stands in a chart's place until it is drawn.</summary>
    public static string Undrawn(Plotly.NET.GenericChart chart, string remedy)
    {
        var name = Restyling.Caption(chart) is { } caption ? $"The chart “{caption}”" : "A chart";
        return $"<p class=\"cn-note cn-undrawn\"><i>{Escape(name)} is not drawn. {remedy}</i></p>";
    }

    private static string Bare(string text) => $"<span class=\"cn-bare\">{text}</span>";

    private static string Write(Block block, Func<Plotly.NET.GenericChart, string> writeChart) =>
        block switch
        {
            Heading(var text, var code) => $"<div class=\"cn-title\"><b>{Escape(text)}</b></div>"
                + (code is null ? "" : $"<div class=\"cn-code\">{Escape(code)}</div>"),
            Paragraph paragraph => Write(paragraph),
            Judgement judgement => Write(judgement),
            Formula("") => "",
            Formula formula => Write(formula),
            Facts facts => Write(facts),
            Grid grid => Write(grid.Table),
            Charts charts => WriteCharts([.. charts.Make()], writeChart),
            Sliders sliders => WhatIfWriter.Write(sliders),
            _ => throw new ArgumentOutOfRangeException(nameof(block)),
        };

    private static string Write(Paragraph paragraph) =>
        $"<p class=\"cn-{paragraph.Style}\">{(paragraph.Style == "warning" ? Bare("<b>Warning:</b> ") : "")}{Escape(paragraph.Text)}</p>";

    // The inner element is for the front end's own MathJax. Where our script runs, it draws the attribute in its place.
    private static string Write(Formula formula) =>
        $"<div class=\"cn-math cn-display\" data-tex=\"{Escape(formula.Latex)}\">"
        + $"<div class=\"tex2jax_process mathjax_process\">\\[{Escape(formula.Latex)}\\]</div></div>";

    private static string Write(Judgement judgement) =>
        $"<div class=\"cn-verdict cn-{judgement.Grade}\"><p><b>Verdict: {judgement.Grade}.</b> {judgement.Gloss}</p>"
        + string.Concat(judgement.Verdict.Reasons.Select(reason => $"<p>{Escape(reason)}</p>"))
        + "</div>";

    public static string Write(Facts facts) =>
        $"<div class=\"cn-facts\">{string.Concat(facts.Items.Select(item => $"<div><span>{Escape(item.Label)}{Bare(":")}</span> <b>{Escape(Shown.Of(item.Value))}</b></div>"))}</div>";

    private static string WriteCharts(
        Plotly.NET.GenericChart[] charts,
        Func<Plotly.NET.GenericChart, string> writeChart
    )
    {
        var style = charts.Length % 3 == 0 ? "cn-charts cn-threes" : "cn-charts";
        return $"<div class=\"{style}\">{string.Concat(charts.Select(writeChart))}</div>";
    }

    public static string Write(Plotly.NET.GenericChart chart) =>
        $"<div class=\"cn-chart\" data-figure='{Attribute(Sketch.ToJson(chart))}'>{Undrawn(chart, ToDraw)}</div>";

    public static string Attribute(string json) =>
        json.Replace("&", "&amp;").Replace("'", "&#39;").Replace("<", "&lt;").Replace(">", "&gt;");

    private static string Write(ResultTable table)
    {
        bool[] numeric =
        [
            .. table.Columns.Select((_, i) => table.Rows.Take(MostRows).Any(row => Shown.IsNumber(row[i]))),
        ];
        var html = new StringBuilder(table.Title is null ? "" : Caption(table.Title));
        var isTall =
            table.Rows.Count > (table.Rows.Any(row => row.Any(cell => cell is Shown { Below: not null })) ? 16 : 24);
        html.Append(isTall ? "<div class=\"cn-scroll cn-tall\" tabindex=\"0\">" : "<div class=\"cn-scroll\">")
            .Append("<table><thead><tr>");
        foreach (var (i, column) in table.Columns.Index())
            html.Append(numeric[i] ? "<th class=\"cn-number\">" : "<th>").Append(Escape(column)).Append("</th>");
        html.Append("</tr></thead><tbody>");
        foreach (var row in table.Rows.Take(MostRows))
        {
            html.Append("<tr>");
            foreach (var (i, cell) in row.Index())
            {
                var shown = cell as Shown;
                html.Append("<td class=\"")
                    .Append(
                        numeric[i] ? "cn-number"
                        : Shown.Of(cell).Length > 48 ? "cn-long"
                        : ""
                    )
                    .Append(shown?.Style is { } style ? " cn-" + style : "")
                    .Append('"');
                html.Append(string.IsNullOrEmpty(shown?.Hover) ? ">" : $" title=\"{Escape(shown.Hover)}\">")
                    .Append(Escape(Shown.InColumn(table.Columns[i], cell)));
                if (shown?.Below is { } below)
                    html.Append("<br><small>")
                        .Append(Escape(below))
                        .Append(shown.Mark is [_, ..] mark ? $"<sup>{mark}</sup>" : "")
                        .Append("</small>");
                html.Append("</td>");
            }

            html.Append("</tr>");
        }

        html.Append("</tbody></table></div>");
        if (isTall)
            html.Append(
                Prose.Of(
                    $"<p class=\"cn-note cn-more\" hidden>{table.Rows.Count} rows: scroll the table for the rest.</p>"
                )
            );
        return html
            + (
                table.Rows.Count > MostRows
                    ? Write(
                        new Paragraph(
                            $"These are the first {MostRows} of {table.Rows.Count} rows. Save the table as CSV for all."
                        )
                    )
                    : ""
            );
    }
}
