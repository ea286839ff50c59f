using System.Text;
using Compound.Notebooks;

namespace Compound.Tests.Data;

internal static class TestFiles
{
    public static ClaimsTable Csv(string text, ReadOptions? options = null) => Parse(Encoding.UTF8.GetBytes(text), options);

    public static ClaimsTable Parse(byte[] bytes, ReadOptions? options = null) => ClaimsFile.Parse(bytes, "claims.csv", options);

    public static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);

    public static object?[] Cells(this ClaimsTable table, string column) => [.. table[column].Cast<object?>()];

    /// <summary>Asserts that an action is refused with a message holding every one of the words.</summary>
    public static void Refused(Func<object?> action, params string[] words)
    {
        var message = Assert.Throws<InputException>(action).Message;
        foreach (var word in words) Assert.Contains(word, message);
    }
}

internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("compound-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
