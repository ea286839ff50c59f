using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Compound.Cli.Reports;

/// <summary>Reads notebooks, and the files that they import. .NET Interactive's own readers drop tags and attachments.</summary>
internal static partial class NotebookReader
{
    /// <summary>Reads a notebook in version 4 of nbformat.</summary>
    public static Notebook Read(string path)
    {
        var name = Path.GetFileName(path);
        try
        {
            var root = JsonNode.Parse(File.ReadAllText(path));
            if (At(root, "worksheets") is not null)
                throw new InputException(
                    $"{name} is in a notebook format from before 2015, so save it again in Jupyter."
                );
            if (At(root, "cells") is not JsonArray cells)
                throw new InputException($"{name} is not a Jupyter notebook (.ipynb), since it has no cells.");
            var language = LanguageOf(At(root, "metadata"));
            return new Notebook(path, [.. cells.Select(cell => ReadCell(cell, language))]);
        }
        catch (Exception failure)
            when (failure is (JsonException or InvalidOperationException or ArgumentException)
                && failure is not InputException
            )
        {
            var where = failure is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "";
            throw new InputException(
                Path.GetExtension(path).ToLowerInvariant() switch
                {
                    ".ipynb" => $"{name} is not a Jupyter notebook, or is damaged{where}.",
                    ".dib" or ".csx" or ".cs" =>
                        $"{name} is not a Jupyter notebook (.ipynb), but one can run it with `#!import {name}`.",
                    _ => $"{name} is not a Jupyter notebook (.ipynb), the only kind of file that `compound run` runs.",
                },
                failure
            );
        }
    }

    /// <summary>Reads any kind of file that <c>#!import</c> takes.</summary>
    public static Notebook ReadImport(string path)
    {
        return Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".ipynb" => Read(path),
            ".dib" => new Notebook(path, [.. DibCells(Text())]),
            ".cs" or ".csx" => Whole(Language.CSharp),
            ".html" => Whole(Language.Html),
            _ => throw new InputException(
                $"{Path.GetFileName(path)} cannot be imported, since `compound run` imports only .dib, .ipynb, .cs, .csx and .html files."
            ),
        };

        string Text() => File.ReadAllText(path).ReplaceLineEndings("\n");
        Notebook Whole(Language language) => new(path, [new Cell(CellKind.Code, Text()) { Language = language }]);
    }

    // A cell of a .dib file starts at a line that holds only a kernel's name. The #!meta cell may name the default kernel.
    private static IEnumerable<Cell> DibCells(string text)
    {
        var meta = DibMetadata().Match(text);
        var language = Language.OfMetadata(DefaultKernel().Match(meta.Value).Groups["name"].Value) ?? Language.CSharp;
        List<string> lines = [];
        foreach (var line in text.Remove(meta.Index, meta.Length).Split('\n'))
        {
            if (line is ['#', '!', .. var name] && Language.OfKernel(name.TrimEnd()) is { } next)
            {
                yield return Gathered();
                (language, lines) = (next, []);
            }
            else
                lines.Add(line);
        }

        yield return Gathered();

        Cell Gathered() =>
            new(language == Language.Markdown ? CellKind.Markdown : CellKind.Code, string.Join('\n', lines).Trim('\n'))
            {
                Language = language,
            };
    }

    private static Language LanguageOf(JsonNode? metadata) =>
        FirstLanguage(
            metadata,
            "polyglot_notebook.kernelInfo.defaultKernelName",
            "dotnet_interactive.defaultKernelName",
            "kernelspec.language",
            "language_info.name"
        )
        ?? Language.OfKernel(Text(metadata, "kernelspec.name")?.Replace(".net-", "") ?? "")
        ?? Language.CSharp;

    private static Cell ReadCell(JsonNode? cell, Language usual)
    {
        var kind = Text(cell, "cell_type") switch
        {
            "code" => CellKind.Code,
            "markdown" => CellKind.Markdown,
            null => throw new JsonException("A cell has no type."),
            _ => CellKind.Raw,
        };
        var metadata = At(cell, "metadata");
        var own = FirstLanguage(
            metadata,
            "polyglot_notebook.kernelName",
            "dotnet_interactive.language",
            "vscode.languageId"
        );
        return new Cell(kind, Multiline(At(cell, "source")).ReplaceLineEndings("\n"))
        {
            Tags = At(metadata, "tags") is JsonArray tags ? [.. tags.Select(tag => $"{tag}")] : [],
            Language = own ?? usual,

            // The specification says "format", and Jupyter's own editors write "raw_mimetype".
            Format = Text(metadata, "format") ?? Text(metadata, "raw_mimetype"),
            Attachments = Members(At(cell, "attachments")).ToDictionary(file => file.Key, file => Bundle(file.Value)),
            IsSourceFolded = IsTrue(metadata, "jupyter.source_hidden"),
            IsOutputFolded = IsTrue(metadata, "jupyter.outputs_hidden"),
        };
    }

    private static MimeBundle Bundle(JsonNode? forms) =>
        new(Members(forms).Select(form => KeyValuePair.Create(form.Key, Multiline(form.Value))));

    private static Language? FirstLanguage(JsonNode? metadata, params string[] paths) =>
        paths
            .Select(path => Language.OfMetadata(Text(metadata, path)))
            .FirstOrDefault(language => language is not null);

    // nbformat lets any long text be one string or a list of lines.
    private static string Multiline(JsonNode? text) =>
        text is JsonArray lines ? string.Concat(lines.Select(line => $"{line}")) : $"{text}";

    private static JsonObject Members(JsonNode? node) => node as JsonObject ?? [];

    private static JsonNode? At(JsonNode? node, string path) =>
        path.Split('.').Aggregate(node, (parent, key) => (parent as JsonObject)?[key]);

    private static string? Text(JsonNode? node, string path) => (At(node, path) as JsonValue)?.ToString();

    private static bool IsTrue(JsonNode? node, string path) => At(node, path)?.GetValueKind() == JsonValueKind.True;

    [GeneratedRegex(@"^#!meta\b.*(\n(?!#!).*)*", RegexOptions.Multiline)]
    private static partial Regex DibMetadata();

    [GeneratedRegex(@"""defaultKernelName""\s*:\s*""(?<name>[^""]*)""")]
    private static partial Regex DefaultKernel();
}
