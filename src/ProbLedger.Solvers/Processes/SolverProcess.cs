using System.Buffers;
using System.Diagnostics;
using ProbLedger.Studies.Solving;

namespace ProbLedger.Solvers.Processes;

/// <summary>Runs one command to its end, or to its limit, with what it prints going to two files.</summary>
internal sealed class SolverProcess(Workshop workshop, RunFolder folder, IReadOnlyDictionary<string, string> env)
{
    // How long a child that outlives the solver may go on writing to its log.
    private static readonly TimeSpan Afterwards = TimeSpan.FromSeconds(1);

    // A signal that was sent to us and the solver alike may reach it first.
    private static readonly TimeSpan SignalRace = TimeSpan.FromMilliseconds(250);

    internal static readonly string[] Secrets = ["PROBLEDGER_DB", "PROBLEDGER_KEY_PASSPHRASE"];

    public long MostLogBytes { get; init; } = SolverLimits.LogBytes;

    /// <param name="command">Its first word is the program's full path.</param>
    public async Task<SolverRun> RunAsync(IReadOnlyList<string> command, double? timeoutSeconds, CancellationToken cancellation)
    {
        using var process = workshop.Start(Describe(command));
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var reading = new CancellationTokenSource();
        limit.CancelAfter(timeoutSeconds is { } seconds ? TimeSpan.FromSeconds(seconds) : Timeout.InfiniteTimeSpan);
        process.StandardInput.Close();
        var logs = Task.WhenAll(
            SpoolAsync(process.StandardOutput, folder.Stdout, limit, reading.Token),
            SpoolAsync(process.StandardError, folder.Stderr, limit, reading.Token));
        await process.WaitForExitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var wasEnded = !process.HasExited;
        if (wasEnded)
        {
            ProcessTree.End(process, folder.Work);
        }

        if (await Task.WhenAny(logs, Task.Delay(Afterwards, reading.Token)) != logs)
        {
            ProcessTree.End(process, folder.Work);
            reading.CancelAfter(Afterwards);
        }

        ProcessTree.EndSession(process.Id);
        workshop.Forget(process);
        var fitted = (await logs).All(fits => fits);
        await reading.CancelAsync();
        return !fitted ? new(RunEnd.TooLarge, $"it printed more than {MostLogBytes >> 20} MB")
            : wasEnded && cancellation.IsCancellationRequested ? Interrupted
            : wasEnded ? SolverRun.TimedOut(timeoutSeconds!.Value)
            : await JudgeAsync(process.ExitCode, cancellation);
    }

    private static SolverRun Interrupted => new(RunEnd.Interrupted, "it was interrupted");

    private async Task<SolverRun> JudgeAsync(int exit, CancellationToken cancellation)
    {
        // .NET reports death by a signal as 128 plus its number, as shells do.
        if (exit is 129 or 130 or 143 || (exit != 0 && ProcessTree.SessionStarter is null))
        {
            await Task.Delay(SignalRace, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        var refusal = exit is 126 or 127 ? File.ReadLines(folder.Stderr).FirstOrDefault() : null;
        return exit != 0 && cancellation.IsCancellationRequested ? Interrupted
            : refusal?.StartsWith("setsid:", StringComparison.Ordinal) == true ? new(RunEnd.CouldNotStart,
                $"it could not start ({refusal.Split(": ")[^1]}). A script needs a first line such as #!/bin/sh, "
                    + "with no CR at its "
                + "end, and TMPDIR must allow programs")
            : SolverRun.Exited(exit);
    }

    public ProcessStartInfo Describe(IReadOnlyList<string> command)
    {
        IReadOnlyList<string> words = ProcessTree.SessionStarter is { } starter ? [starter, .. command] : command;
        var start = new ProcessStartInfo(words[0], words.Skip(1))
        {
            WorkingDirectory = folder.Work,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(Secrets, secret => start.Environment.Remove(secret));
        start.Environment["PWD"] = folder.Work;
        foreach (var (name, value) in env)
        {
            start.Environment[name] = value;
        }

        start.Environment[ProcessTree.Mark] = folder.Work;
        return start;
    }

    // False, after ending the run, if the log is too long.
    private async Task<bool> SpoolAsync(StreamReader pipe, string path, CancellationTokenSource run, CancellationToken stop)
    {
        using var source = pipe.BaseStream;
        var (buffer, written) = (ArrayPool<byte>.Shared.Rent(1 << 16), 0L);
        try
        {
            using var file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write);
            while (written <= MostLogBytes && await source.ReadAsync(buffer, stop) is > 0 and var count)
            {
                RandomAccess.Write(file, buffer.AsSpan(0, count), written);
                written += count;
            }
        }
        catch (OperationCanceledException)
        {
            // Something that could not be ended still holds the pipe.
        }
        catch (IOException)
        {
            await run.CancelAsync();
            throw;
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }

        if (written > MostLogBytes)
        {
            await run.CancelAsync();
        }

        return written <= MostLogBytes;
    }
}
