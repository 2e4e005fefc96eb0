using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using ProbLedger.Solvers.Outputs;
using ProbLedger.Solvers.Processes;
using ProbLedger.Studies.Definitions;
using ProbLedger.Studies.Reading;
using ProbLedger.Studies.Solving;

namespace ProbLedger.Solvers.Commands;

/// <summary>A model's command, as installed on this machine.</summary>
public sealed class CommandSolver : IInstalledSolver
{
    private const int LongestVersion = 4000;
    private const double VersionSeconds = 60;

    private readonly Workshop workshop;
    private readonly FileSource files;
    private string? version;

    private CommandSolver(Model model, Workshop workshop, FileSource files) =>
        (Model, this.workshop, this.files) = (model, workshop, files);

    public Model Model { get; }

    public string? Obstacle { get; private set; }

    public SolverProgram Program => field ??= new(Model.Name, Installation.Hashes(Solver), version);

    private Solver Solver => Model.Solver!;

    /// <summary>Finds the program, and asks it for its version if the model says how.</summary>
    public static async Task<CommandSolver> FindAsync(
        Model model, Workshop workshop, FileSource files, CancellationToken cancellation)
    {
        var found = new CommandSolver(
            model, workshop, files)
        { Obstacle = Installation.Obstacle(model.Solver!, model.Solver!.Command[0]) };
        if (found.Obstacle is null && model.Solver.Version is { } command)
        {
            await found.AskVersionAsync(command, cancellation);
        }

        return found;
    }

    public async Task<FreshRun> RunAsync(SolverCall call, CancellationToken cancellation)
    {
        var (inputs, began) = (await RunInputs.OfAsync(Solver, call, files), Stopwatch.GetTimestamp());
        var (run, kept) =
            await InFolderAsync(inputs, Obstacle, Solver.TimeoutSeconds, Model.Outputs, Solver.Produces, cancellation);
        return new(
            run with
            {
                Command = inputs.Command,
                Rendered = [.. inputs.Rendered.Select(file => file.Named)],
                TimeoutSeconds = Solver.TimeoutSeconds,
            },
            kept,
            new Dictionary<string, string>
            {
                ["seconds"] = Stopwatch.GetElapsedTime(began).TotalSeconds.ToString("0.000", CultureInfo.InvariantCulture),
                ["host"] = Environment.MachineName,
            });
    }

    // Many programs print their version and then exit with a status other than 0.
    private async Task AskVersionAsync(IReadOnlyList<string> command, CancellationToken cancellation)
    {
        var env = Solver.Env.Where(variable => !new Template(variable.Value).Placeholders.Any()).ToDictionary();
        var inputs = new RunInputs(command, env, [], await FolderFile.ReadAsync(Solver.Files, files), Solver.EmptyFolders);
        var (run, printed) =
            await InFolderAsync(inputs, Installation.Obstacle(Solver, command[0]), VersionSeconds, [], [], cancellation);
        cancellation.ThrowIfCancellationRequested();
        Obstacle = run.End is RunEnd.Done or RunEnd.Crashed ? null : $"its version command failed: {run.Problem}";

        // A program may print its own path, which is new in every command.
        var text = string.Join('\n', printed.Select(log => SavedText.Decode(log.Bytes).Trim()));
        version = Harvest.Storable(workshop.WithoutItsPaths(text), LongestVersion);
    }

    private async Task<(SolverRun Run, IReadOnlyList<Attachment> Kept)> InFolderAsync(
        RunInputs inputs, string? obstacle, double? timeoutSeconds, IReadOnlyList<Output> outputs, IReadOnlyList<string> produces,
        CancellationToken cancellation)
    {
        try
        {
            var word = inputs.Command[0];
            var installed = Installation.IsInFolder(Solver, word) ? null : Installation.Locate(Solver, word);
            if ((obstacle ?? (installed is null ? Installation.Obstacle(Solver, word) : null)) is { } reason)
            {
                return (new(RunEnd.CouldNotStart, reason), []);
            }

            using var folder = await workshop.NewRunFolderAsync();
            var ended = await workshop.Disk.GuardAsync(() =>
            {
                workshop.Exclusively(() => inputs.WriteTo(folder.Work));
                return new SolverProcess(workshop, folder, inputs.Env).RunAsync(
                    [installed ?? FolderFile.Within(folder.Work, word), .. inputs.Command.Skip(1)], timeoutSeconds, cancellation);
            });
            var harvest = new Harvest(folder);
            return (harvest.Gather(ended, outputs, produces), harvest.Kept);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or Win32Exception)
        {
            // A full disk or process table is the machine's failure, and not the design's.
            return (new(RunEnd.CouldNotStart, Harvest.Storable(DiskWatch.Complaint(fault))), []);
        }
    }
}
