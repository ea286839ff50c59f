using System.Text.Json.Serialization;

namespace Compound.Notebooks;

/// <summary>
/// A what-if as data: models as text, and sliders. This folder is compiled both into this library, which draws the first picture with it,
/// and into Compound.Browser, which answers in the page. So it may use nothing but Compound.Core.
/// </summary>
[JsonDerivedType(typeof(LawScenario), "law")]
[JsonDerivedType(typeof(TreatyScenario), "treaty")]
internal abstract record Scenario(ModelField[] Fields, Slider[] Sliders)
{
    /// <summary>Whether a law's text alone makes it again, which is not so where a user's class is part of it.</summary>
    public static bool CanCarry(Distribution law) =>
        law
            .Expression.Nodes()
            .All(node =>
                node.Definition is not ClassName && (node.Definition is not Family family || ModelReader.IsOurs(family))
            );

    /// <summary>The scenario after its models were typed over, with sliders that agree with them.</summary>
    public abstract Scenario Retyped();

    /// <summary>The figures, and then the curve. Whoever asked may stop after any answer, if the question has gone stale.</summary>
    public abstract IEnumerable<Answer> Answers();

    /// <summary>The curve alone.</summary>
    public abstract Answer Draw();

    /// <summary>C# that makes a law.</summary>
    protected static string CodeOf(Distribution law)
    {
        var text = law.ToString();
        var quotes = text.Contains('"') ? "\"\"\"" : "\"";
        return $"Models.Parse({quotes}{text}{quotes})";
    }
}

/// <summary>A model's expression, which the reader may type over.</summary>
internal sealed record ModelField(string Label, string Text);
