using System.Text.Json;
using Compound.Notebooks;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Compound.Tests;

public class ArchitectureTests
{
    [Theory]
    [InlineData("Compound.Core", "Numerics Distributions Estimation Catalog Pricing")]
    [InlineData("Compound.Notebooks", "Data Scenarios Charts Papers Views Kernel")]
    [InlineData("Compound.Cli", "Reports Jupyter Commands")]
    public void A_folder_uses_only_the_folders_before_it(string project, string order)
    {
        var (root, folders) = (Path.Combine(Root, "src", project), order.Split(' '));
        string Folder(SyntaxTree tree) =>
            Path.GetRelativePath(root, tree.FilePath).Split(Path.DirectorySeparatorChar)[0];
        var trees = Directory
            .GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: file))
            .Where(tree => Folder(tree) is not ("obj" or "bin"))
            .ToArray();
        Assert.Equal(
            folders.Order(),
            trees.Select(Folder).Where(name => !name.EndsWith(".cs", StringComparison.Ordinal)).Distinct().Order()
        );
        var usings = Directory.GetFiles(Path.Combine(root, "obj"), "*.GlobalUsings.g.cs", SearchOption.AllDirectories)[
            0
        ];
        var compilation = CSharpCompilation.Create(
            "layers",
            trees.Append(CSharpSyntaxTree.ParseText(File.ReadAllText(usings))),
            ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
                .Split(Path.PathSeparator)
                .Select(path => MetadataReference.CreateFromFile(path))
        );
        var uses = (
            from tree in trees
            where folders.Contains(Folder(tree))
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is not (null or INamespaceSymbol)
            select (
                File: Path.GetFileName(tree.FilePath),
                From: Folder(tree),
                Symbol: symbol,
                To: symbol.Locations.FirstOrDefault()?.SourceTree is { } home ? Folder(home) : ""
            )
        ).ToArray();
        Assert.Contains(uses, use => use.From == folders[^1] && use.To == folders[0]);
        Assert.Empty(
            uses.Where(use => Array.IndexOf(folders, use.To) > Array.IndexOf(folders, use.From))
                .Select(use => $"{use.File} uses {use.Symbol}")
                .Distinct()
        );
        if (project == "Compound.Notebooks")
            Assert.Empty(
                uses.Where(use =>
                        use.From != "Kernel"
                        && use.Symbol.ContainingAssembly?.Name.StartsWith("Microsoft.DotNet", StringComparison.Ordinal)
                            == true
                    )
                    .Select(use => use.File)
            );
    }

    [Fact]
    public void The_core_knows_no_files_no_network_and_no_notebook() =>
        Assert.DoesNotContain(typeof(Distribution).Assembly.GetReferencedAssemblies(), name =>
            name.Name!.Split('.').Intersect(["IO", "Net", "Notebooks", "Plotly", "Interactive", "Console"]).Any()
        );

    [Fact]
    public void No_public_name_collides_with_mathnet_or_plotly()
    {
        static IEnumerable<Type> Exported(params Type[] samples) =>
            samples.SelectMany(type => type.Assembly.GetExportedTypes()).Where(type => !type.IsNested);
        var theirs = Exported(
                typeof(MathNet.Numerics.Fit),
                typeof(Plotly.NET.GenericChart),
                typeof(Plotly.NET.CSharp.Chart)
            )
            .Where(type =>
                type.Namespace
                    is "MathNet.Numerics"
                        or "MathNet.Numerics.Distributions"
                        or "Plotly.NET"
                        or "Plotly.NET.CSharp"
            );
        Assert.Empty(
            Exported(typeof(Distribution), typeof(View))
                .Select(type => type.Name)
                .Intersect(theirs.Select(type => type.Name))
        );
    }

    [Fact]
    public void Notebooks_are_committed_without_outputs() =>
        Assert.All(Directory.GetFiles(Path.Combine(Root, "notebooks"), "*.ipynb"), file =>
            Assert.DoesNotContain(
                JsonElement.Parse(File.ReadAllText(file)).GetProperty("cells").EnumerateArray(),
                cell => cell.TryGetProperty("outputs", out var outputs) && outputs.GetArrayLength() > 0
            )
        );

    [Fact]
    public void The_manual_names_every_model()
    {
        string[] pages = ["models.md", "builders.md", "formulas.md"];
        var manual = string.Concat(pages.Select(page => File.ReadAllText(Path.Combine(Root, "docs", page))));
        Assert.All(Models.Names, name => Assert.Contains($"`{name}(", manual));
    }
}
