using System.Diagnostics;
using System.Text.Json;
using ProbLedger.Solvers.Outputs;
using ProbLedger.Solvers.Processes;
using ProbLedger.Studies.Definitions;
using ProbLedger.Studies.Reading;
using ProbLedger.Studies.Solving;

namespace ProbLedger.Solvers.Fmus;

/// <summary>Our side of one worker: sends it jobs, one at a time, and says what became of it where it gives no answer.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private const double StartSeconds = 120;
    private const double UnloadSeconds = 5;

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    private readonly Workshop workshop;
    private readonly RunFolder folder;
    private readonly Whereabouts whereabouts;
    private readonly Process process;
    private bool isStarted;

    public WorkerProcess(Workshop workshop)
    {
        (this.workshop, folder) = (workshop, new(workshop.NewFolder()));
        var shared = Path.Join(Path.GetDirectoryName(folder.Work), "whereabouts");
        whereabouts = new(shared);
        process = workshop.Start(WorkerLaunch.Describe(workshop, folder, shared));
    }

    /// <summary>It died or was ended during its last job.</summary>
    public bool HasEnded { get; private set; }

    public async Task<FmuAnswer> AskAsync(FmuJob job, double seconds, CancellationToken cancellation)
    {
        // The time that a worker takes to start is not the unit's.
        if (!isStarted && await ReadAsync(StartSeconds, cancellation) is var greeting && greeting.Line != FmuWire.Ready)
        {
            return await EndAsync(greeting.Lack == RunEnd.Interrupted ? greeting.Lack : RunEnd.CouldNotStart, seconds);
        }

        (isStarted, whereabouts.Stage) = (true, Stage.Loading);
        try
        {
            process.StandardInput.WriteLine(JsonSerializer.Serialize(job, FmuWire.Default.FmuJob));
            var (line, lack) = await ReadAsync(seconds, cancellation);
            return line is null ? await EndAsync(lack, seconds) : JsonSerializer.Deserialize(line, FmuWire.Default.FmuAnswer)!;
        }
        catch (Exception fault) when (fault is IOException or JsonException)
        {
            return await EndAsync(RunEnd.Crashed, seconds);
        }
    }

    public (SolverRun Run, IReadOnlyList<Attachment> Kept) WithLogs(SolverRun run)
    {
        var harvest = new Harvest(folder);
        var logs = harvest.Gather(run, [], []);
        return (run with { Stdout = logs.Stdout, Stderr = logs.Stderr }, harvest.Kept);
    }

    /// <summary>Whether it can take another job, with empty logs and an empty folder.</summary>
    public async Task<bool> TidyAsync(CancellationToken cancellation)
    {
        if (HasEnded || (await ReadAsync(UnloadSeconds, cancellation)).Line != FmuWire.Ready)
        {
            return false;
        }

        foreach (var log in Logs().Where(log => log.Length > 0))
        {
            File.WriteAllBytes(log.FullName, []);
        }

        return Workshop.Empty(folder.Work);
    }

    public void Dispose()
    {
        if (!HasEnded)
        {
            ProcessTree.End(process, folder.Work);
        }

        workshop.Forget(process);
        process.StandardInput.BaseStream.Dispose();
        process.StandardOutput.Dispose();
        process.Dispose();
        whereabouts.Dispose();
        folder.Dispose();
    }

    private IEnumerable<FileInfo> Logs() => ((FileInfo[])[new(folder.Stdout), new(folder.Stderr)]).Where(log => log.Exists);

    private async Task<(string? Line, RunEnd Lack)> ReadAsync(double seconds, CancellationToken cancellation)
    {
        var (began, reading) = (Stopwatch.GetTimestamp(), process.StandardOutput.ReadLineAsync(CancellationToken.None).AsTask());
        for (var hadExited = false; ; hadExited = process.HasExited)
        {
            await ((Task)reading.WaitAsync(Glance, cancellation)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // A child of the unit can hold the pipe open after the worker has died.
            RunEnd? lack = reading.IsCompletedSuccessfully && reading.Result is not null ? RunEnd.Done
                : cancellation.IsCancellationRequested ? RunEnd.Interrupted
                : reading.IsCompleted || hadExited ? RunEnd.Crashed
                : Stopwatch.GetElapsedTime(began).TotalSeconds >= seconds ? RunEnd.TimedOut
                : Logs().Any(log => log.Length > SolverLimits.LogBytes) ? RunEnd.TooLarge
                : null;
            if (lack is { } end)
            {
                return (end == RunEnd.Done ? await reading : null, end);
            }
        }
    }

    private async Task<FmuAnswer> EndAsync(RunEnd end, double seconds)
    {
        HasEnded = true;
        ProcessTree.End(process, folder.Work);
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromSeconds(UnloadSeconds))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var status = !process.HasExited ? "" : process.ExitCode is > 128 and < 160
            ? $" (signal {process.ExitCode - 128})"
            : $" (exit status {process.ExitCode})";
        var problem = end switch
        {
            RunEnd.Interrupted => "it was interrupted",
            RunEnd.CouldNotStart => $"its worker process did not start{status}",
            RunEnd.TimedOut => $"it was ended at its time limit of {NumberText.Rounded(seconds)} s, {whereabouts}",
            RunEnd.TooLarge => $"it printed more than {SolverLimits.LogBytes >> 20} MB",
            _ => $"it crashed {whereabouts}{status}",
        };
        return new(end == RunEnd.Interrupted || whereabouts.HasSeenSample ? end : RunEnd.CouldNotStart, problem, []);
    }
}
