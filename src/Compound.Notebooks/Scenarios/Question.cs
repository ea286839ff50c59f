using System.Text.Json;
using System.Text.Json.Serialization;

namespace Compound.Notebooks;

/// <summary>What a page asks.</summary>
/// <param name="Scenario">The models, and where the sliders stand.</param>
/// <param name="IsRetyped">Whether a model was just typed, so that the sliders follow it and not it the sliders.</param>
internal sealed record Question(Scenario Scenario, bool IsRetyped = false)
{
    public static Question Parse(string json) => JsonSerializer.Deserialize(json, ScenarioJson.Default.Question)!;

    /// <summary>The scenario's answers. Bad input ends them, with the library's own message.</summary>
    public IEnumerable<Answer> Answers()
    {
        using var answers = Unguarded().GetEnumerator();
        while (Next(answers) is { } answer)
            yield return answer;
    }

    private static Answer? Next(IEnumerator<Answer> answers)
    {
        try
        {
            return answers.MoveNext() ? answers.Current : null;
        }
        catch (InputException failure)
        {
            return new Answer { Error = failure.Message };
        }
    }

    private IEnumerable<Answer> Unguarded()
    {
        var scenario = IsRetyped ? Scenario.Retyped() : Scenario;
        if (IsRetyped)
            yield return new Answer { Scenario = scenario };
        foreach (var answer in scenario.Answers())
            yield return answer;
    }
}

/// <summary>What passes between C# and the page's script.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals
)]
[JsonSerializable(typeof(Question))]
[JsonSerializable(typeof(Answer))]
internal sealed partial class ScenarioJson : JsonSerializerContext;
