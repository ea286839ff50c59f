// Fails if a package holds a file, or embeds a resource, that is neither ours nor named in its third-party notices.
// Usage, from outside the repository: dotnet run notices.cs -- REPOSITORY PACKAGE.nupkg...
#:property PublishAot=false
using System.IO.Compression;
using System.IO.Enumeration;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json;
using System.Text.RegularExpressions;

var repository = args[0];
var status = 0;
foreach (var path in args[1..])
{
    using var package = ZipFile.OpenRead(path);
    var faults = Faults(package).ToArray();
    var name = Path.GetFileName(path);
    Console.WriteLine(faults.Length == 0 ? $"PASS notices: {name}" : $"FAIL notices: {name}");
    foreach (var fault in faults)
    {
        Console.WriteLine($"  {fault}");
        status = 1;
    }
}

return status;

IEnumerable<string> Faults(ZipArchive package)
{
    var notices = Text(package.GetEntry("THIRD-PARTY-NOTICES.txt"));
    var covered = Regex
        .Matches(notices, "^ *Files: (.*)$", RegexOptions.Multiline)
        .SelectMany(line => line.Groups[1].Value.Split(' '))
        .ToArray();
    var foreign = package.Entries.SelectMany(ForeignContents).ToArray();
    foreach (var name in foreign.Where(name => !covered.Any(pattern => Matches(pattern, name))))
        yield return $"{name} is not covered by the notices.";
    foreach (var library in Libraries(package).Where(library => !notices.Contains($" {library}\n")))
        yield return $"The notices do not name {library}.";

    var manifest = Text(package.Entries.Single(entry => entry.Name.EndsWith(".nuspec")));
    if (foreign.Length > 0 && !manifest.Contains("<license type=\"file\">"))
        yield return "It holds other people's work, yet declares a single licence.";
    if (manifest.Contains("Compound.Browser"))
        yield return "It names Compound.Browser, which is not a package.";
}

IEnumerable<string> ForeignContents(ZipArchiveEntry entry)
{
    const string OurAssembly = @"^(compound|Compound\.Core|Compound\.Notebooks)\.";
    const string Packaging = @"^(\.rels|\[Content_Types]\.xml|.*\.(nuspec|psmdcp)|DotnetToolSettings\.xml)$";
    const string OurText = @"^(README\.md|LICENSE(\.txt)?|THIRD-PARTY-NOTICES\.txt|extension\.dib)$";
    if (Regex.IsMatch(entry.Name, OurAssembly + "dll$"))
        return Resources(entry).Where(name => !IsOurResource(name));
    var isOurs =
        Regex.IsMatch(entry.Name, $@"{OurAssembly}(pdb|xml|\w+\.json)$|{Packaging}|{OurText}")
        || (entry.FullName.Contains("/notebooks/") && Exists("notebooks", entry.Name));
    return isOurs ? [] : [entry.Name];
}

bool IsOurResource(string name) =>
    name.Split('/') switch
    {
        ["assets", "notices", var file] => Exists("licences", file),
        ["assets", "runtime", "Compound.Core.wasm.gz" or "Compound.Browser.wasm.gz"] => true,
        ["assets", var file] => Exists("src/Compound.Notebooks/Views/Assets", file),
        _ => false,
    };

bool Exists(string folder, string file) => File.Exists(Path.Combine(repository, folder, file));

static bool Matches(string pattern, string name) => FileSystemName.MatchesSimpleExpression(pattern, name);

static string[] Resources(ZipArchiveEntry assembly)
{
    using var bytes = new MemoryStream();
    using (var packed = assembly.Open())
        packed.CopyTo(bytes);
    bytes.Position = 0;
    using var image = new PEReader(bytes);
    var metadata = image.GetMetadataReader();
    var resources = metadata.ManifestResources.Select(metadata.GetManifestResource);
    return [.. resources.Select(resource => metadata.GetString(resource.Name))];
}

// The name and version of each package whose assemblies the tool carries. Terms can change with a version.
static IEnumerable<string> Libraries(ZipArchive package) =>
    from entry in package.Entries
    where entry.Name.EndsWith(".deps.json")
    from target in JsonElement.Parse(Text(entry)).GetProperty("targets").EnumerateObject()
    from library in target.Value.EnumerateObject()
    where library.Value.TryGetProperty("runtime", out _)
    where !library.Name.StartsWith("compound", StringComparison.OrdinalIgnoreCase)
    select library.Name.Replace('/', ' ');

static string Text(ZipArchiveEntry? entry)
{
    using var reader = new StreamReader(entry?.Open() ?? Stream.Null);
    return reader.ReadToEnd().ReplaceLineEndings("\n");
}
