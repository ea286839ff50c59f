using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;

namespace Compound;

/// <summary>Names a law after its class and the numbers that it was constructed from, so that it displays before it has a family.</summary>
internal sealed record ClassName(string Title, IReadOnlyList<Parameter> Parameters) : IModelDefinition
{
    private const BindingFlags Fields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public string Formula => "";

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2075",
        Justification = "The one trimmed build is the page's, which never holds a user's class."
    )]
    public static ModelExpression Of(Distribution law)
    {
        var type = law.GetType();
        List<(string Name, double Value)> values = [];
        foreach (var field in type.GetFields(Fields | BindingFlags.DeclaredOnly))
        {
            // The compiler keeps a constructor's theta in a field named <theta>P.
            var name = field.Name.TrimStart('<').Split('>')[0];
            if (field.GetValue(law) is double or int)
                values.Add((name, Convert.ToDouble(field.GetValue(law), provider: null)));
        }

        return new ModelExpression(JsonNamingPolicy.KebabCaseLower.ConvertName(type.Name), [], [.. values])
        {
            Definition = new ClassName(type.Name, [.. values.Select(value => Parameter.Real(value.Name))]),
        };
    }
}
