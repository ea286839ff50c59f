using System.CommandLine;
using Compound.Notebooks;

namespace Compound.Cli.Commands;

/// <summary>What a command is given: its arguments and options as text, and where to write.</summary>
internal sealed record Invocation(
    string[] Arguments,
    DataOptions Options,
    bool Json,
    TextWriter Output,
    TextWriter Error
);

/// <summary>The tool's commands. Exit status is 0, 1 when a notebook cell fails, and 2 for bad input or too little memory.</summary>
internal static class CommandLine
{
    private static readonly (string Name, string Help) Json = ("--json", "Writes one JSON object, with every digit.");
    private static readonly (string Name, string Help) Data = (
        "DATA",
        "A CSV, TSV, xlsx, xls, rda or rds file, or a data set's name."
    );

    private static readonly string[] Switches =
    [
        Json.Name,
        OpenCommand.NoBrowser,
        OpenCommand.KernelOnly,
        .. DataOptions.Switches,
    ];

    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        (string, string)[] data = [.. DataOptions.Columns, .. DataOptions.Reading];
        var root = new RootCommand("Insurance claim models: notebooks into reports, and fits from the command line.")
        {
            Define(
                "run",
                "Runs notebooks into self-contained HTML reports.",
                [("NOTEBOOK...", "Notebooks or folders; by default the bundled ones.")],
                [
                    ("--out", "The folder for the reports; by default reports."),
                    ("--set", "NAME=VALUE, for a notebook's parameters cell. May be repeated."),
                ],
                RunCommand.Run
            ),
            Define(
                "eval",
                "Evaluates a model.",
                [("MODEL", "A model expression, such as \"gamma(shape=2, rate=0.5)\".")],
                [
                    ("--at", "Points, with commas between."),
                    ("--levels", "Levels of VaR and TVaR, with commas between."),
                    Json,
                ],
                EvalCommand.Run
            ),
            Define(
                "fit",
                "Fits a family to data.",
                [("FAMILY", "A family, such as gamma. Values that are given are held fixed."), Data],
                [
                    .. data,
                    ("--method", "mle (the default), em, paper or moments."),
                    ("--out", "Also saves the fit as an HTML page."),
                    Json,
                ],
                FitCommands.Fit
            ),
            Define(
                "compare",
                "Ranks families on data.",
                [Data],
                [
                    .. data,
                    ("--family", "A family to include; may be repeated. By default, all that suit the data."),
                    ("--out", "Also saves an HTML page."),
                    Json,
                ],
                FitCommands.Compare
            ),
            Define(
                "price",
                "Prices an excess-of-loss treaty, from dated claims or from two models.",
                [(Data.Name + "?", Data.Help)],
                [.. TreatyOptions.Terms, .. TreatyOptions.OfData, Json],
                PriceCommand.Run
            ),
            new Command("data", "Lists, fetches and exports the data sets.")
            {
                Define("list", "Lists the data sets with their sources.", [], [Json], DataCommands.List),
                Define(
                    "fetch",
                    "Downloads data sets into the cache.",
                    [("NAME...", "Data sets; by default all.")],
                    [],
                    DataCommands.Fetch
                ),
                Define(
                    "export",
                    "Writes a data set as CSV.",
                    [("NAME", "A data set."), ("FILE", "The file to write.")],
                    [],
                    DataCommands.Export
                ),
            },
            Define(
                "new",
                "Copies the notebooks into a folder, ready to open. It overwrites none of your files.",
                [("DIR", "The folder.")],
                [],
                NewCommand.Run
            ),
            Define(
                "open",
                "Starts Jupyter in a folder of notebooks, with the kernel that they need. It overwrites none of your files.",
                [("DIR?", "The folder, or a notebook in it. A new or empty folder gets the bundled notebooks.")],
                [
                    (OpenCommand.NoBrowser, "Prints the address, and opens no browser."),
                    (OpenCommand.KernelOnly, "Only installs the kernel, and prints the folder to put on JUPYTER_PATH."),
                ],
                OpenCommand.Run
            ),
        };
        try
        {
            var parsed = root.Parse(
                args.Length == 0 ? ["--help"] : args,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            return parsed.Errors is [var first, ..]
                ? throw new InputException(
                    $"{(parsed.UnmatchedTokens is [var token, ..] ? $"Unknown command, option or argument '{token}'." : first.Message)} See compound --help."
                )
                : parsed.Invoke(
                    new InvocationConfiguration
                    {
                        Output = output,
                        Error = error,
                        EnableDefaultExceptionHandler = false,
                    }
                );
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            error.WriteLine($"compound: {failure.Message}");
            return 2;
        }
        catch (Exception failure) when (MemoryShortage.Caused(failure))
        {
            error.WriteLine($"compound: {MemoryShortage.Message("finish")}");
            return 2;
        }

        Command Define(
            string name,
            string help,
            (string Name, string Help)[] arguments,
            (string Name, string Help)[] options,
            Func<Invocation, int> run
        )
        {
            var command = new Command(name, help);
            var places = Array.ConvertAll(arguments, Argument (a) =>
                a.Name.EndsWith('.')
                    ? new Argument<string[]>(a.Name.TrimEnd('.')) { Description = a.Help }
                    : new Argument<string>(a.Name.TrimEnd('?'))
                    {
                        Description = a.Help,
                        Arity = a.Name.EndsWith('?') ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
                    }
            );
            var named = options.ToDictionary(
                o => o.Name,
                Option (o) =>
                    Switches.Contains(o.Name)
                        ? new Option<bool>(o.Name) { Description = o.Help }
                        : new Option<string[]>(o.Name) { Description = o.Help, HelpName = "VALUE" }
            );
            foreach (var place in places)
                command.Add(place);
            foreach (var option in named.Values)
                command.Add(option);
            command.SetAction(parsed =>
            {
                string[] given =
                [
                    .. places.SelectMany(place => parsed.GetResult(place)?.Tokens ?? []).Select(token => token.Value),
                ];
                if (Array.Find(given, word => word.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
                    throw new InputException($"Unknown option '{unknown}'. See compound {name} --help.");
                var values = new DataOptions(option =>
                    named.GetValueOrDefault(option) switch
                    {
                        Option<bool> flag when parsed.GetValue(flag) => [bool.TrueString],
                        Option<string[]> known => parsed.GetValue(known) ?? [],
                        _ => [],
                    }
                );
                return run(
                    new Invocation(given, values, values.IsOn(Json.Name), parsed.InvocationConfiguration.Output, error)
                );
            });
            return command;
        }
    }
}
