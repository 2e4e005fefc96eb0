using ProbLedger.Studies.Solving;

namespace ProbLedger.Solvers.Processes;

/// <summary>A fresh folder for one run, and beside it the run's two logs.</summary>
internal sealed class RunFolder : IDisposable
{
    private readonly string parent;
    private readonly Action<string> remove;

    public RunFolder(string parent)
        : this(parent, Workshop.Remove)
    {
    }

    public RunFolder(string parent, Action<string> remove)
    {
        (this.parent, this.remove) = (parent, remove);
        Work = Directory.CreateDirectory(Path.Join(parent, "run")).FullName;
    }

    public string Work { get; }

    public string Stdout => Path.Join(parent, "stdout");

    public string Stderr => Path.Join(parent, "stderr");

    /// <summary>A file that the solver has left, following links as long as they stay within the folder.</summary>
    /// <exception cref="UnreadableException">It is not there.</exception>
    public FileInfo Left(string name)
    {
        var path = Work;
        foreach (var part in name.Split('/'))
        {
            var next = new FileInfo(Path.Join(path, part));
            path = next.LinkTarget is null ? next.FullName : Resolve(next);
            if (!path.StartsWith(Work + Path.DirectorySeparatorChar, StringComparison.Ordinal))
            {
                throw new UnreadableException($"{name} is a link that leads out of the run's folder");
            }
        }

        return new FileInfo(path) is { Exists: true } file ? file : throw new UnreadableException($"it wrote no {name}");
    }

    public void Dispose() => remove(parent);

    private static string Resolve(FileInfo link)
    {
        try
        {
            return link.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        }
        catch (IOException)
        {
            throw new UnreadableException($"{link.Name} is a link that leads in a circle");
        }
    }
}

/// <summary>What a run has left does not give what the study asks of it.</summary>
internal sealed class UnreadableException(string message, RunEnd end = RunEnd.NoValue) : Exception(message)
{
    public RunEnd End => end;
}
