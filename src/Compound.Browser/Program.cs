using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using System.Text.Json;
using Compound.Notebooks;

[assembly: SupportedOSPlatform("browser")]

namespace Compound.Browser;

/// <summary>What a page's worker calls. It holds one question at a time, and hands its answers over one by one.</summary>
internal static partial class Program
{
    private static IEnumerator<Answer>? answers;

    /// <summary>Takes a <see cref="Question"/> as JSON, and drops the one before.</summary>
    [JSExport]
    public static void Ask(string question) => answers = Question.Parse(question).Answers().GetEnumerator();

    /// <summary>Computes the next <see cref="Answer"/>, as JSON; null after the last.</summary>
    [JSExport]
    public static string? Next() =>
        answers?.MoveNext() == true ? JsonSerializer.Serialize(answers.Current, ScenarioJson.Default.Answer) : null;

    // The WebAssembly SDK publishes only programs.
    private static void Main() { }
}
