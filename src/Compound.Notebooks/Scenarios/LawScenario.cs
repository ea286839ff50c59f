namespace Compound.Notebooks;

/// <summary>Sliders on the parameters of one law.</summary>
/// <param name="Fields">The one model.</param>
/// <param name="Sliders">Each sets a parameter of the model.</param>
/// <param name="Picture">What is drawn.</param>
/// <param name="Gauges">The figures.</param>
/// <param name="Form">The families that the sliders were made for.</param>
/// <param name="IsAsWritten">Whether the model is still the author's, for which the picture's stretch was chosen.</param>
internal sealed record LawScenario(
    ModelField[] Fields,
    Slider[] Sliders,
    LawPicture Picture,
    Gauge[] Gauges,
    string Form,
    bool IsAsWritten = true
) : Scenario(Fields, Sliders)
{
    private const int Points = 160;

    public static LawScenario Of(Distribution law, Slider[] sliders, LawPicture picture, Gauge[] gauges) =>
        new([new("model", law.ToString())], sliders, picture, gauges, law.Expression.Form);

    public override Scenario Retyped()
    {
        var law = Models.Parse(Fields[0].Text);
        var values = law.Expression.Parameters.Where(parameter => double.IsFinite(parameter.Value)).ToDictionary();
        Slider Following(Slider slider) =>
            slider.Covers(values[slider.Name])
                ? slider with
                {
                    Value = values[slider.Name],
                }
                : Slider.On(law, slider.Name);
        var sliders =
            law.Expression.Form == Form
                ? Sliders.Where(slider => values.ContainsKey(slider.Name)).Select(Following)
                : Slider.UsualNames(law).Select(name => Slider.On(law, name));
        return Of(law, [.. sliders], Picture, Gauges) with { IsAsWritten = false };
    }

    // The figures are the law's own. Only the curve is read from its rougher twin.
    public override IEnumerable<Answer> Answers()
    {
        var law = Law();
        Reading[] figures = [.. Gauges.Select(gauge => new Reading(gauge.Label, gauge.Read(law)))];
        yield return new Answer
        {
            Readings = new Readings(figures, [.. law.AccuracyWarnings], [law.ToString()], CodeOf(law)),
        };
        yield return Draw(law.ForDrawing());
    }

    public override Answer Draw() => Draw(Law().ForDrawing());

    // A prefix can depend on whether a part is a count, which the text alone does not say. Only then is the law built twice.
    private Distribution Law()
    {
        var model = ExpressionParser.Parse(Fields[0].Text, []);
        var values = Slider.ValuesOf(Sliders);
        var hasEveryName = model.Parameters.Select(parameter => parameter.Name).ToHashSet().IsSupersetOf(values.Keys);
        return Slider.Move(hasEveryName ? model : Models.Create(model).Expression, values);
    }

    // Within the author's ranges the axis stays still, or a curve that only changes scale would seem not to move.
    private Answer Draw(Distribution law)
    {
        var isForeseen = IsAsWritten && Sliders.All(slider => slider.Covers(slider.Value));
        var picture = isForeseen ? Picture : Picture.Showing(law);
        return new Answer { Drawing = picture.Draw(law, Points), Marks = picture.AtomsOf(law) };
    }
}
