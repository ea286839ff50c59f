using System.Text.RegularExpressions;
using Compound.Notebooks;

namespace Compound.Cli.Reports;

/// <summary>Makes the images and links of a notebook work from its report, which is in another folder and may be sent on alone.</summary>
/// <param name="ReportFolder">Where the reports are written.</param>
/// <param name="Reported">The notebooks of this run.</param>
internal sealed partial record Addresses(string ReportFolder, IReadOnlyList<Notebook> Reported)
{
    private const string AttachmentScheme = "attachment:";

    private string Folder { get; init; } = ReportFolder;

    private Dictionary<string, MimeBundle> Attachments { get; init; } = [];

    public static string OfReport(string notebookPath) =>
        Uri.EscapeDataString(Path.GetFileNameWithoutExtension(notebookPath)) + ".html";

    /// <summary>The addresses as a notebook, or one of its cells, means them.</summary>
    public Addresses From(Notebook notebook, Cell? cell = null) =>
        this with
        {
            Folder = notebook.Folder,
            Attachments = cell?.Attachments ?? [],
        };

    /// <summary>Embeds each image or says why it is absent, and points each link to a notebook at its report.</summary>
    public string Resolve(string html) =>
        ImageOrLink()
            .Replace(html, match =>
            {
                if (!match.Groups["name"].Success)
                    return match.Value;
                var tag = new HtmlTag(match);
                if (tag.Name == "img" && tag.Attributes.TryGetValue("src", out var source))
                    return Embed(tag, source.Trim());
                if (!tag.Attributes.TryGetValue("href", out var target) || Relink(target) is not { } moved)
                    return match.Value;
                tag.Attributes["href"] = moved;
                return tag.ToString();
            });

    private static string Absent(HtmlTag image, string source, string reason)
    {
        var alt = image.Attributes.GetValueOrDefault("alt", "");
        var label = HtmlWriter.Escape(alt == "" ? "Image" : $"Image “{alt}”");
        var name = HtmlWriter.Escape(Uri.UnescapeDataString(source));
        var shown = Remote().IsMatch(source) ? $"<a href=\"{HtmlWriter.Escape(source)}\">{name}</a>" : name;
        return $"<span class=\"absent\">{label} is not shown: {shown} {reason}.</span>";
    }

    private string Embed(HtmlTag image, string source)
    {
        if (source.StartsWith("data:", StringComparison.OrdinalIgnoreCase))
            return image.ToString();
        var (uri, reason) = Fetch(source);
        if (uri is null)
            return Absent(image, source, reason);
        image.Attributes["src"] = uri;
        image.Attributes.Remove("srcset");
        return image.ToString();
    }

    private (string? Uri, string ReasonIfNone) Fetch(string source)
    {
        const string NoImage = "is not an image that a browser can show";
        if (Remote().IsMatch(source))
            return (null, "is on the web, and a report fetches nothing");
        if (source.StartsWith(AttachmentScheme, StringComparison.Ordinal))
        {
            var name = source[AttachmentScheme.Length..];
            var bundle = Attachments.GetValueOrDefault(name)
                ?? Attachments.GetValueOrDefault(Uri.UnescapeDataString(name));
            return bundle is null ? (null, "is not attached to this cell") : (Images.ToDataUri(bundle), NoImage);
        }

        try
        {
            return LocalPath(source) is { } path && File.Exists(path)
                ? (Images.FileToDataUri(path), NoImage)
                : (null, "was not found");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return (null, "could not be read");
        }
    }

    // A notebook beside this one may get its report from another run into the same folder.
    private string? Relink(string target)
    {
        if (LocalPath(target) is not { } path)
            return null;
        var fragment = target.IndexOf('#') is >= 0 and var at ? target[at..] : "";
        var isNeighbour = Path.GetExtension(path) == ".ipynb" && Path.GetDirectoryName(path) == Folder;
        if (isNeighbour || Reported.Any(notebook => notebook.Path == path))
            return OfReport(path) + fragment;
        if (!Path.Exists(path))
            return null;
        var steps = Path.GetRelativePath(ReportFolder, path).Split(Path.DirectorySeparatorChar);
        return string.Join('/', steps.Select(Uri.EscapeDataString)) + fragment;
    }

    private string? LocalPath(string address)
    {
        if (Scheme().IsMatch(address))
            return Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri is { IsFile: true, IsUnc: false }
                ? uri.LocalPath
                : null;
        var path = Uri.UnescapeDataString(address.Split('#', '?')[0]).Replace('\\', '/');
        return path == "" || path.Contains('\0') ? null : Path.GetFullPath(path, Folder);
    }

    // Scripts and comments are matched only so that what they hold is passed over.
    [GeneratedRegex(
        @"<script\b[\s\S]*?</script>|<!--[\s\S]*?-->|(?=<(img|a)\s)" + HtmlTag.Pattern,
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ImageOrLink();

    [GeneratedRegex("^(https?:|ftp:)?//", RegexOptions.IgnoreCase)]
    private static partial Regex Remote();

    [GeneratedRegex("^([a-z][a-z0-9+.-]+:|//)", RegexOptions.IgnoreCase)]
    private static partial Regex Scheme();
}
