using Compound.Notebooks;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Compound.Cli.Reports;

/// <summary>
/// The code that loads the library into a live kernel, which the runner has done already. A set-up file is known by its call of
/// <see cref="NotebookExtension.Load"/>, whatever its name or release. Only our own statements are taken out of it.
/// </summary>
internal static class LibrarySetUp
{
    public const string FileName = "setup.dib";

    private const string Loader = $"{nameof(NotebookExtension)}.{nameof(NotebookExtension.Load)}";

    private static readonly Lazy<GlobalStatementSyntax[]> Bundled = new(() =>
        [.. NotebookReader.ReadImport(Path.Combine(Notebook.Bundled, FileName)).Cells.SelectMany(Statements)]
    );

    /// <summary>The cells, less our own statements if they load the library.</summary>
    public static Cell[] TakenOutOf(params Cell[] cells) =>
        cells.Where(cell => cell.Source.Contains(Loader)).SelectMany(Statements).Any(IsLoading)
            ? [.. cells.Select(WithoutOurStatements)]
            : cells;

    /// <summary>Whether a cell looks like the one that starts a lesson, which a report folds.</summary>
    public static bool IsAskedForBy(Cell cell) =>
        cell.Source.Split('\n').Any(NotebookExtension.IsPackageLine)
        || Script.Of(cell).Any(step => step is Script.Import import && Path.GetFileName(import.Path) == FileName);

    // An empty statement and the same line breaks take each one's place, so the rest means what it meant, on the lines that it had.
    private static Cell WithoutOurStatements(Cell cell)
    {
        var source = cell.Source;
        foreach (var span in Statements(cell).Where(IsOurs).Select(statement => statement.Span).Reverse())
        {
            var breaks = new string('\n', source.AsSpan(span.Start, span.Length).Count('\n'));
            source = $"{source[..span.Start]};{breaks}{source[span.End..]}";
        }

        return cell with
        {
            Source = source,
        };
    }

    private static bool IsOurs(GlobalStatementSyntax statement) =>
        IsLoading(statement) || Bundled.Value.Any(ours => ours.IsEquivalentTo(statement, topLevel: false));

    private static bool IsLoading(GlobalStatementSyntax statement) =>
        statement.Statement is ExpressionStatementSyntax { Expression: InvocationExpressionSyntax call }
        && $".{call.Expression}".EndsWith($".{Loader}", StringComparison.Ordinal);

    private static IEnumerable<GlobalStatementSyntax> Statements(Cell cell) =>
        cell.IsCode && cell.Language == Language.CSharp
            ? CSharpSyntaxTree
                .ParseText(cell.Source, new CSharpParseOptions(kind: SourceCodeKind.Script))
                .GetRoot()
                .ChildNodes()
                .OfType<GlobalStatementSyntax>()
            : [];
}
