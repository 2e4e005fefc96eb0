using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ProbLedger.Solvers.Processes;

/// <summary>
/// The private folder in which one command's solvers run. A small shell waits beside them: should the command be killed, its
/// input closes, and it ends the solvers and removes the folder, so that none keeps a licence or a core.
/// </summary>
public sealed class Workshop : IDisposable
{
    // A kill can come between a solver's start and the line that names it. The folder is then still there, and its mark
    // finds that solver.
    private const string Watch = $$"""
        while read -r line; do sessions=$line; done
        for session in $sessions; do kill -9 "-$session"; done
        [ -d "$1" ] && for marked in $(grep -lzsF "{{ProcessTree.Mark}}=$1/" /proc/[0-9]*/environ | cut -d/ -f3); do
          kill -9 "$marked"
        done
        rm -rf -- "$1" || { sleep 1; chmod -R u+w -- "$1"; rm -rf -- "$1"; }
        """;

    private readonly Lock gate = new();
    private readonly HashSet<int> sessions = [];
    private readonly ConcurrentQueue<Task> removals = [];
    private string? root;
    private Process? watchdog;
    private long folders;

    public Workshop() => Disk = new(() => root!);

    /// <summary>For ending the processes that are kept between runs.</summary>
    internal event Action? Closing;

    internal DiskWatch Disk { get; }

    public void Dispose()
    {
        Closing?.Invoke();
        Closing = null;
        Task.WaitAll(removals);
        if (root is not null)
        {
            Remove(root);
        }

        Tell(input => input.Close());
        watchdog?.Dispose();
        watchdog = null;
    }

    /// <summary>What a solver has made unremovable stays until the end; it is no reason to lose a run.</summary>
    internal static void Remove(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
        }
    }

    /// <summary>False if something had to stay.</summary>
    public static bool Empty(string folder)
    {
        try
        {
            Array.ForEach(Directory.GetDirectories(folder), inner => Directory.Delete(inner, recursive: true));
            Array.ForEach(Directory.GetFiles(folder), File.Delete);
            return true;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    internal string WithoutItsPaths(string text) =>
        root is null ? text : Regex.Replace(text, $@"{Regex.Escape(root)}.\d+.run", ".");

    /// <summary>
    /// A run's folder is removed while the run is being committed. The next waits for that, so no more disk is needed.
    /// </summary>
    internal async Task<RunFolder> NewRunFolderAsync()
    {
        await (removals.TryDequeue(out var removal) ? removal : Task.CompletedTask);
        return new(NewFolder(), used => removals.Enqueue(Task.Run(() => Remove(used))));
    }

    internal string NewFolder()
    {
        lock (gate)
        {
            root ??= Directory.CreateTempSubdirectory("probledger-runs-").FullName;
            watchdog ??= ProcessTree.SessionStarter is not { } starter ? null
                : Process.Start(
                    new ProcessStartInfo(starter, ["/bin/sh", "-c", $"exec >/dev/null 2>&1\n{Watch}", "watchdog", root])
                    {
                        RedirectStandardInput = true,
                    });
            return Directory.CreateDirectory(Path.Join(root, $"{++folders}")).FullName;
        }
    }

    /// <summary>
    /// Writes files while no process is being started. A child that held a new program open for writing, however briefly,
    /// would make it "text file busy".
    /// </summary>
    internal void Exclusively(Action write)
    {
        lock (gate)
        {
            write();
        }
    }

    internal Process Start(ProcessStartInfo start)
    {
        lock (gate)
        {
            var process = Process.Start(start)!;
            sessions.Add(process.Id);
            Tell(input => input.WriteLine(string.Join(' ', sessions)));
            return process;
        }
    }

    internal void Forget(Process process)
    {
        lock (gate)
        {
            sessions.Remove(process.Id);
            Tell(input => input.WriteLine(string.Join(' ', sessions)));
        }
    }

    private void Tell(Action<StreamWriter> say)
    {
        try
        {
            if (watchdog is not null)
            {
                say(watchdog.StandardInput);
            }
        }
        catch (IOException)
        {
            // Somebody has ended the watchdog. The runs do not depend on it.
        }
    }
}
