using System.Diagnostics;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace Compound.Cli.Reports;

/// <summary>Runs code cells, and the files that they import, into a transcript. A failure is an <see cref="InputException"/>.</summary>
internal sealed class CellRunner(CompositeKernel kernel, Transcript transcript, Notebook notebook, Addresses addresses)
{
    // The files that are running, with the innermost import on top.
    private readonly Stack<Notebook> running = new([notebook]);

    public Task Run(Cell cell) => RunSteps(LibrarySetUp.TakenOutOf(cell).Single());

    // The message of a runtime fault carries its stack trace, and that of a compiler error its line and column.
    private static string Explain(CommandFailed failed)
    {
        if (failed.Exception is null or CodeSubmissionCompilationErrorException)
            return failed.Message;
        var cause = failed.Exception as InputException ?? failed.Exception.GetBaseException();
        return cause is InputException ? cause.Message : $"{cause.GetType().Name}: {cause.Message}";
    }

    private async Task RunSteps(Cell cell)
    {
        Stopwatch? clock = null;
        foreach (var step in Script.Of(cell))
        {
            if (step is Script.Timing)
                clock ??= Stopwatch.StartNew();
            else if (step is Script.Import import)
                await Import(import.Path);
            else if (step is Script.Section section)
                await RunSection(section, cell);
        }

        if (clock is not null)
            transcript.Add(OutputWriter.Text(Prose.Of($"Wall time: {clock.Elapsed.TotalMilliseconds:0.#}ms")));
    }

    private async Task RunSection(Script.Section section, Cell cell)
    {
        var here = addresses.From(running.Peek(), cell);
        if (section.Language == Language.CSharp)
            await Submit(section.Text);
        else if (section.Language == Language.Markdown)
            transcript.Add(MarkdownWriter.ToProse(section.Text, here));
        else if (section.Language == Language.Html)
            transcript.Add(OutputWriter.Html(section.Text, here));
        else
            throw section.Language.Refusal("This code");
    }

    private async Task Submit(string code)
    {
        code = LoadedPackages.Answer(code, kernel.ChildKernels.OfType<CSharpKernel>().Single(), transcript.Warn);
        var events = (await kernel.SendAsync(new SubmitCode(code))).Events;
        var failure = events.OfType<CommandFailed>().Select(Explain).FirstOrDefault()
            ?? events.OfType<ErrorProduced>().FirstOrDefault()?.Message;
        if (failure is not null)
            throw new InputException(failure.Trim());
        foreach (var display in events.OfType<DisplayEvent>())
            transcript.Add(display, addresses);
    }

    private async Task Import(string name)
    {
        if (Find(name) is { } path)
            await RunFile(NotebookReader.ReadImport(path));
        else if (name == LibrarySetUp.FileName)
            transcript.Warn($"There is no {name} to import, so the library is loaded and nothing else is set up.");
        else
            throw new InputException($"There is no file '{name}' to import.");
    }

    // The real kernel looks only in the working folder, even from a nested import, so a file there comes first.
    private string? Find(string name) =>
        new[] { Environment.CurrentDirectory, running.Peek().Folder }
            .Select(folder => Path.GetFullPath(name, folder))
            .FirstOrDefault(File.Exists);

    private async Task RunFile(Notebook file)
    {
        if (running.Any(outer => outer.Path == file.Path))
            throw new InputException($"{file.FileName} is importing itself, which would never end.");
        running.Push(file);
        try
        {
            foreach (var cell in LibrarySetUp.TakenOutOf(file.Cells))
            {
                if (cell.IsCode)
                    await RunSteps(cell);
                else if (cell.IsMarkdown)
                    await RunSection(new Script.Section(Language.Markdown, cell.Source), cell);
            }
        }
        catch (InputException failure)
        {
            throw new InputException($"in {file.FileName}: {failure.Message}", failure);
        }
        finally
        {
            running.Pop();
        }
    }
}
