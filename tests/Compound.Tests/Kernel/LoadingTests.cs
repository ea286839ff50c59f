using Compound.Cli.Reports;
using Compound.Notebooks;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace Compound.Tests.Kernels;

[Collection(nameof(WithKernel))]
public class LoadingTests
{
    private const string Load = "NotebookExtension.Load(Microsoft.DotNet.Interactive.Kernel.Root);";

    private static async Task<IReadOnlyList<KernelEvent>> Run(Kernel kernel, string code) =>
        (await kernel.SendAsync(new SubmitCode(code))).Events;

    private static int CopiesOfScripts(IEnumerable<KernelEvent> events) =>
        events.OfType<DisplayEvent>().Count(shown => shown.FormattedValues.First().Value.Contains(View.Scripts));

    [Fact]
    public async Task Each_run_of_a_cell_that_loads_gets_the_scripts_once()
    {
        using var kernel = await NotebookRunner.StartKernel();
        Assert.Equal(1, CopiesOfScripts(await Run(kernel, Load + Load)));
        Assert.Equal(0, CopiesOfScripts(await Run(kernel, "1 + 1")));
        Assert.Equal(1, CopiesOfScripts(await Run(kernel, Load)));
    }

    [Theory]
    [InlineData("vscode", 1)]
    [InlineData("other", 0)]
    public async Task The_javascript_kernel_gets_the_scripts_only_under_VS_Code(string frontEnd, int copies)
    {
        using var kernel = await NotebookRunner.StartKernel();
        var javascript = new Recorder("javascript");
        kernel.Add(javascript);
        kernel.Add(new Recorder(frontEnd));
        foreach (var cell in (string[])[Load, "#!data swedish-30", "1 + 1"])
            Assert.Empty((await Run(kernel, cell)).OfType<CommandFailed>());
        Assert.Equal(Enumerable.Repeat(PageScripts.Code(), copies), javascript.Received);
    }

    [Fact]
    public async Task Light_mode_without_its_formatter_says_what_to_load_and_changes_nothing()
    {
        using var kernel = await NotebookRunner.StartKernel();
        var events = await Run(kernel, Load + "NotebookExtension.UseLightMode();");
        Assert.Contains("#r \"nuget: Plotly.NET.Interactive", events.OfType<CommandFailed>().Single().Message);
        Assert.Equal(1, CopiesOfScripts(await Run(kernel, Load)));
    }

    [Fact]
    public async Task A_report_passes_over_light_mode()
    {
        using var kernel = await NotebookRunner.StartKernel();
        var events = await Run(kernel, "NotebookExtension.UseLightMode(); Plot.Density(Models.Gamma.Create(2, 1))");
        Assert.Contains("data-figure", events.OfType<ReturnValueProduced>().Single().FormattedValues.First().Value);
    }

    private sealed class Recorder(string name) : Kernel(name), IKernelCommandHandler<SubmitCode>
    {
        public List<string> Received { get; } = [];

        public Task HandleAsync(SubmitCode command, KernelInvocationContext context)
        {
            Received.Add(command.Code);
            return Task.CompletedTask;
        }
    }
}
