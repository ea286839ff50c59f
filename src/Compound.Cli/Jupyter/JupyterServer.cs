using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Compound.Cli.Jupyter;

/// <summary>One of Jupyter's front ends, and the words that start it.</summary>
internal sealed record JupyterServer(string Name, string Program, params string[] Arguments)
{
    private const string Loopback = "127.0.0.1";
    private const int SigTerm = 15;

    // Jupyter itself gives a busy kernel five seconds.
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(10);

    private static readonly (string Name, string Program, string Module)[] FrontEnds =
    [
        ("JupyterLab", "jupyter-lab", "jupyterlab"),
        ("Jupyter Notebook", "jupyter-notebook", "notebook"),
    ];

    private static string HowToInstall =>
        OperatingSystem.IsWindows() ? "`py -m pip install jupyterlab`"
        : OperatingSystem.IsMacOS() ? "`brew install jupyterlab` or `pipx install jupyterlab`"
        : "`pipx install jupyterlab`, or on Debian and Ubuntu `sudo apt install jupyter-notebook`";

    /// <summary>JupyterLab if it is there, or else the notebook.</summary>
    public static JupyterServer Find(string searchPath)
    {
        foreach (var (name, program, module) in FrontEnds)
        {
            if (Programs.Find(program, searchPath) is { } found)
                return new JupyterServer(name, found);

            // pip often puts its programs in a folder that is not on the PATH.
            if (PythonWith(module, searchPath) is { } python)
                return new JupyterServer(name, python, "-m", module);
        }

        throw new InputException(
            $"Jupyter was not found. Install it with {HowToInstall}, and run this again. "
                + "Without it, compound run makes pages of the notebooks."
        );
    }

    /// <summary>How to serve a folder on loopback, with our kernel ahead of the user's, and perhaps a notebook to show first.</summary>
    public ProcessStartInfo Serving(string folder, string? notebook, PinnedKernel kernel, bool opensBrowser)
    {
        // With -y, Jupyter does not ask whether Ctrl+C was meant.
        List<string> arguments =
        [
            .. Arguments,
            "-y",
            $"--ip={Loopback}",
            $"--KernelManager.ip={Loopback}",
            $"--notebook-dir={folder}",
        ];
        if (Environment.IsPrivilegedProcess)
            arguments.Add("--allow-root");

        // Given a notebook, Jupyter opens a browser whatever it is told.
        if (!opensBrowser)
            arguments.Add("--no-browser");
        else if (notebook is not null)
            arguments.Add(notebook);
        var start = new ProcessStartInfo(Program, arguments);
        start.Environment["JUPYTER_PATH"] = Environment.GetEnvironmentVariable("JUPYTER_PATH") is { Length: > 0 } theirs
            ? kernel.Folder + Path.PathSeparator + theirs
            : kernel.Folder;
        return start;
    }

    /// <summary>Runs the server until it ends or this process is told to stop. The server ends its own kernels.</summary>
    public void Run(ProcessStartInfo start)
    {
        var signalled = new TaskCompletionSource<PosixSignal>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Note);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Note);
        using var server = Programs.Start(start);
        Task.WaitAny(server.WaitForExitAsync(), signalled.Task);
        if (signalled.Task.IsCompleted)
            Stop(server, signalled.Task.Result);
        else if (server.ExitCode != 0)
            throw new InputException(
                $"{Name} ({Program}) ended with status {server.ExitCode}; its own message is above."
            );

        void Note(PosixSignalContext context)
        {
            context.Cancel = true;
            signalled.TrySetResult(context.Signal);
        }
    }

    // The terminal sends Ctrl+C to the server too, and a second signal would break into its shutdown.
    private static void Stop(Process server, PosixSignal signal)
    {
        if (signal == PosixSignal.SIGTERM && !OperatingSystem.IsWindows() && !server.HasExited)
            _ = SendSignal(server.Id, SigTerm);
        if (!server.WaitForExit(TimeToStop))
            server.Kill(entireProcessTree: true);
    }

    private static string? PythonWith(string module, string searchPath)
    {
        // A folder named "notebook" in the working folder would pass for a module, but one with no origin.
        string[] probe = ["-c", $"import importlib.util as u, sys; sys.exit(not u.find_spec('{module}').origin)"];
        return ((string[])["python3", "python", "py"])
            .Select(name => Programs.Find(name, searchPath))
            .FirstOrDefault(python =>
                python is not null && Programs.Run(new ProcessStartInfo(python, probe)).Succeeded
            );
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int process, int signal);
}
