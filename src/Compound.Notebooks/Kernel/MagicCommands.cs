using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;

namespace Compound.Notebooks;

/// <summary>The magic commands. Each reads its options, calls one plain method, shows the result and binds it to a variable.</summary>
internal static class MagicCommands
{
    private static readonly (string, string) Model = (
        "--model",
        "A variable that holds a fit, a comparison or a law; or a model expression in quotes."
    );

    private static readonly (string, string)[] SampleOptions =
    [
        (
            "--data",
            "A variable that holds a table, a sample or numbers; or a file or data set. By default the variable 'data'."
        ),
        .. DataOptions.Columns,
        .. DataOptions.Reading,
    ];

    public static void AddTo(Kernel kernel)
    {
        Add<ReadClaims>(
            kernel,
            "#!data",
            "data",
            "Reads a file or data set, as ClaimsFile.Read does: #!data claims.xlsx --sheet 2 --name claims",
            [("--file", "A file, or a data set's name."), .. DataOptions.Reading],
            call => call.Options.Read(call.Required("--file"))
        );
        Add<FitClaims>(
            kernel,
            "#!fit",
            "fit",
            "Fits a family, as Family.Fit does: #!fit lognormal --data claims --amount Paid",
            [
                ("--family", "A family, such as gamma or \"composite(weibull, pareto)\"."),
                ("--method", "mle, em, paper or moments."),
                .. SampleOptions,
            ],
            call =>
            {
                var family = call.Family(call.Required("--family"));
                return family.Fit(call.Sample([family]), call.Options.Method);
            }
        );
        Add<CompareClaims>(
            kernel,
            "#!compare",
            "comparison",
            "Ranks families by AIC, as Compare.Families does: #!compare --data claims --amount Paid",
            [
                (
                    "--family",
                    "The families, with semicolons between and in quotes. By default, all that suit the data."
                ),
                .. SampleOptions,
            ],
            call =>
            {
                Family[] families = [.. call.Options.All("--family").Select(call.Family)];
                return Compare.Families(call.Sample(families), families, Live.Progress("Fitting"), Live.Stop);
            }
        );
        Add<TabulateRisk>(
            kernel,
            "#!risk",
            "risk",
            "Tabulates VaR and TVaR, as Risk.Table does: #!risk fit --levels 0.99,0.995",
            [Model, ("--levels", "Levels in (0, 1), with commas between.")],
            call => Risk.Table(call.Model().Law, call.Options.Numbers("--levels"))
        );
        Add<SlideModel>(
            kernel,
            "#!whatif",
            "whatIf",
            "Shows sliders, as WhatIf.Of does: #!whatif fit --slide sigma=0.5..2",
            [
                Model,
                ("--slide", "Up to three of NAME or NAME=FROM..TO, with semicolons between and in quotes."),
                ("--level", "The level of VaR and TVaR."),
            ],
            Slide
        );
        Add<PriceTreaty>(
            kernel,
            "#!price",
            "price",
            "Prices a treaty, as Treaty.Price does: #!price \"150 xs 50\" --data claims --amount Paid --date Date",
            [
                .. TreatyOptions.Terms,
                ("--data", "A variable that holds a table; or a file or data set. By default the variable 'data'."),
                .. TreatyOptions.OfData,
            ],
            Price
        );
    }

    private static void Add<T>(
        Kernel kernel,
        string name,
        string variable,
        string help,
        (string Name, string Help)[] parameters,
        Func<MagicCall, object> run
    )
        where T : MagicCommand
    {
        (string Name, string Help)[] all =
        [
            .. parameters,
            ("--name", $"The variable that gets the result; by default '{variable}'."),
            ("--help", "Shows this help."),
        ];
        var directive = new KernelActionDirective(name, help);
        foreach (var (option, description) in all)
        {
            var parameter = new KernelDirectiveParameter(option, description)
            {
                AllowImplicitName = option == all[0].Name,
                Flag = option == "--help" || DataOptions.Switches.Contains(option),
            };
            if (option is "--family" or "--model" or "--frequency" or "--severity")
                parameter.AddCompletions(() => Models.Names);
            if (option is "--file" or "--data")
                parameter.AddCompletions(() => Datasets.All.Select(set => set.Name));
            if (option is "--method")
                parameter.AddCompletions(() => Enum.GetNames<FitMethod>().Select(method => method.ToLowerInvariant()));
            directive.Parameters.Add(parameter);
        }

        kernel.AddDirective<T>(directive, async (command, context) =>
        {
            try
            {
                var call = new MagicCall(kernel, name, new DataOptions(command.Values));
                if (call.Options.IsOn("--help"))
                {
                    context.Display(
                        new ResultTable(["option", "meaning"], all.Select(p => (object?[])[p.Name, p.Help]), help)
                    );
                    return;
                }

                var result = run(call);
                ViewFormatters.Prepare(result);
                await call.Bind(call.Options.Text("--name") ?? variable, result);
                context.Display(result);
            }
            catch (InputException mistake)
            {
                context.Fail(command, message: mistake.Message);
            }
        });
    }

    // Two models and no word of data are priced as they stand, whatever the variable 'data' holds.
    private static object Price(MagicCall call)
    {
        var (given, options) = (call.Options, new TreatyOptions(call.Options));
        var isFromModels =
            given.IsOn("--frequency")
            && given.IsOn("--severity")
            && !given.IsOn("--data")
            && options.NeedingData is null;
        var table = isFromModels ? null : call.Table();
        var quote = table is null ? null : options.Price(table, call.Family, Live.Progress("Fitting"), Live.Stop);
        var price = quote?.Price ?? options.Price(name => call.Model(name).Law);
        if (given.Text("--out") is { } page)
            PricePage.Save(page, price, quote, table);
        return quote ?? (object)price;
    }

    private static WhatIf Slide(MagicCall call)
    {
        var (law, fit) = call.Model();
        var whatIf = fit is null ? WhatIf.Of(law) : WhatIf.Of(fit);
        if (call.Options.Number("--level") is { } level)
            whatIf = whatIf.AtLevel(level);
        return call
            .Options.All("--slide")
            .Aggregate(whatIf, (sliders, slide) => slide.Split('=', 2) switch
                {
                    [var name] => sliders.Slide(name),
                    [var name, var range] when range.Split("..") is [var from, var to] => sliders.Slide(
                        name,
                        DataOptions.ToNumber(from, "--slide"),
                        DataOptions.ToNumber(to, "--slide")
                    ),
                    _ => throw new InputException(
                        $"--slide is written NAME or NAME=FROM..TO, as in sigma=0.5..2, not '{slide}'."
                    ),
                });
    }

    /// <summary>
    /// Takes every option as raw JSON, since the kernel turns a value of the wrong type into an error that no user could read.
    /// </summary>
    internal abstract class MagicCommand : KernelDirectiveCommand
    {
        [JsonExtensionData]
        public Dictionary<string, JsonElement> Given { get; init; } = [];

        // The kernel silently drops an option that is allowed to repeat, so several values share one option.
        public IReadOnlyList<string> Values(string option) =>
            [
                .. Given
                    .Where(pair => pair.Key.Equals(option.Replace("-", ""), StringComparison.OrdinalIgnoreCase))
                    .Select(pair => pair.Value.ToString())
                    .SelectMany(text =>
                        option switch
                        {
                            "--family" => SplitModels(text),
                            "--slide" or "--where" => text.Split(';', StringSplitOptions.TrimEntries),
                            _ => [text],
                        }
                    ),
            ];

        /// <summary>Splits at each semicolon that is not in a formula's quotes.</summary>
        private static IEnumerable<string> SplitModels(string text) =>
            Regex.Matches(text, """('[^']*'|"[^"]*"|[^;])+""").Select(model => model.Value.Trim());
    }

    internal sealed class ReadClaims : MagicCommand;

    internal sealed class FitClaims : MagicCommand;

    internal sealed class CompareClaims : MagicCommand;

    internal sealed class TabulateRisk : MagicCommand;

    internal sealed class SlideModel : MagicCommand;

    internal sealed class PriceTreaty : MagicCommand;
}
