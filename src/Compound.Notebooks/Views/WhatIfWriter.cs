using System.Text.Json;
using static Compound.Notebooks.HtmlWriter;

namespace Compound.Notebooks;

/// <summary>Writes a what-if as it first stands, with what its script needs in an attribute.</summary>
internal static class WhatIfWriter
{
    public const string LiveAttribute = "data-start";

    public static string Write(Sliders whatIf) =>
        whatIf.Panel switch
        {
            LiveSliders live => Write(whatIf, live),
            SliderFrames frames => Write(whatIf, frames),
            _ => throw new ArgumentOutOfRangeException(nameof(whatIf)),
        };

    // The script makes a live what-if's controls, since a typed model changes them. With no script, their values stand as text.
    private static string Write(Sliders whatIf, LiveSliders live)
    {
        var start = new Answer { Scenario = live.Scenario, Readings = live.Readings };
        var data = JsonSerializer.Serialize(start, ScenarioJson.Default.Answer);
        var stretch = JsonSerializer.Serialize(live.Stretch, ScenarioJson.Default.Stretch);
        var values = live.Sliders.Select(slider => $"{slider.Label} = {Shown.Of(slider.Value)}");
        return $"<div class=\"cn-whatif\" {LiveAttribute}='{Attribute(data)}' data-stretch='{stretch}'>"
            + $"<div class=\"cn-sliders\"><span class=\"cn-controls\">{Escape(string.Join(", ", values))}</span> {Buttons(live)}</div>"
            + Results(whatIf, live.Readings.Warnings)
            + "</div>";
    }

    private static string Write(Sliders whatIf, SliderFrames precomputed)
    {
        var data = JsonSerializer.Serialize(
            new
            {
                sliders = precomputed.Positions.Select(positions => positions.Select(value => Shown.Of(value))),
                frames = precomputed.Frames.Select(frame => new
                {
                    y = Sketch.Rounded(frame.Drawing?.Points.Y ?? []),
                    markX = Sketch.Rounded(frame.Marks.X),
                    markY = Sketch.Rounded(frame.Marks.Y),
                    figures = frame.Figures.Select(figure => Shown.Of(figure)),
                    error = frame.Error,
                }),
            }
        );
        var controls = precomputed.Sliders.Zip(precomputed.Positions, Control);
        return $"<div class=\"cn-whatif\" data-frames='{Attribute(data)}'>"
            + $"<div class=\"cn-sliders\">{string.Join(' ', controls)} {Buttons(precomputed)}</div>"
            + Results(whatIf, warnings: [])
            + "<p class=\"cn-note cn-precomputed\">These sliders stop at positions that were computed beforehand, "
            + "because they run a lambda or a class in C#, which the page cannot.</p></div>";
    }

    private static string Control(Slider slider, double[] positions) =>
        $"<label><span>{Escape(slider.Label)}</span> "
        + $"<input type=\"range\" min=\"0\" max=\"{positions.Length - 1}\" value=\"{Array.IndexOf(positions, slider.Value)}\" autocomplete=\"off\">"
        + $"<output>{Shown.Of(slider.Value)}</output></label>";

    // They are hidden until the script that works them runs. From an untrusted output JupyterLab strips `hidden`,
    // and the classic notebook strips `style`.
    private static string Buttons(SliderPanel panel) =>
        "<span class=\"cn-buttons\" hidden style=\"display: none\">"
        + $"<button type=\"button\" class=\"cn-reset\">Back to {(panel.IsFitted ? "the fitted values" : "the start")}</button> "
        + "<button type=\"button\" class=\"cn-pin\">Pin this curve</button></span>";

    private static string Results(Sliders whatIf, string[] warnings) =>
        HtmlWriter.Write(whatIf.Figures)
        + $"<p class=\"cn-warning\" role=\"status\"{(warnings.Length == 0 ? " hidden" : "")}>{Escape(string.Join(' ', warnings))}</p>"
        + HtmlWriter.Write(whatIf.Panel.Chart);
}
