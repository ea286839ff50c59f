using System.Diagnostics;
using System.Xml.Linq;

namespace Compound.Cli.Jupyter;

/// <summary>A package's file on this machine, as the only source that NuGet may use.</summary>
internal sealed record LocalFeed(string PackageFile)
{
    /// <summary>The file of that name in a folder, in upper or lower case, or null.</summary>
    public static LocalFeed? Find(string? folder, string fileName)
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        var file = Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, fileName, anyCase).FirstOrDefault()
            : null;
        return file is null ? null : new LocalFeed(Path.GetFullPath(file));
    }

    /// <summary>Keeps a dotnet command off the network, by a configuration in its working folder.</summary>
    public void Confine(ProcessStartInfo command)
    {
        var feed = new XElement(
            "add",
            new XAttribute("key", "local"),
            new XAttribute("value", Path.GetDirectoryName(PackageFile)!)
        );
        var sources = new XElement("packageSources", new XElement("clear"), feed);
        var configuration = Path.Combine(command.WorkingDirectory, "local-feed.config");
        new XElement("configuration", sources).Save(configuration);
        command.ArgumentList.Add("--configfile");
        command.ArgumentList.Add(configuration);

        // Checking the package's signature would ask whether its certificates were revoked.
        command.Environment["NUGET_CERT_REVOCATION_MODE"] = "offline";
        command.Environment["DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"] = "true";
        command.Environment["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1";
    }
}
