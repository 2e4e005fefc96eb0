using ProbLedger.Studies;
using ProbLedger.Studies.Definitions;
using ProbLedger.Studies.Reading;
using ProbLedger.Studies.Solving;

namespace ProbLedger.Solvers.Commands;

/// <summary>
/// All that one call puts before its solver: the command, the environment and the files, placeholders filled in.
/// </summary>
/// <param name="Copied">The model's own files, and those that earlier models made for it.</param>
public sealed record RunInputs(
    IReadOnlyList<string> Command, IReadOnlyDictionary<string, string> Env, IReadOnlyList<FolderFile> Rendered,
    IReadOnlyList<FolderFile> Copied, IReadOnlyList<string> EmptyFolders)
{
    public static async Task<RunInputs> OfAsync(Solver solver, SolverCall call, FileSource source) => new(
        [.. solver.Command.Select(word => new Template(word).Text(call.Inputs))],
        solver.Env.ToDictionary(variable => variable.Key, variable => new Template(variable.Value).Text(call.Inputs)),
        [.. (await FolderFile.ReadAsync(solver.Templates, source)).Select(template =>
            template with { Content = new(template.Content.Name, new Template(template.Content.Bytes).Bytes(call.Inputs)) })],
        await FolderFile.ReadAsync(solver.Files.Concat(call.Needs), source), solver.EmptyFolders);

    public void WriteTo(string folder)
    {
        foreach (var name in EmptyFolders)
        {
            Directory.CreateDirectory(FolderFile.Within(folder, name));
        }

        foreach (var file in Rendered.Concat(Copied))
        {
            file.WriteTo(folder);
        }
    }
}

public sealed record FolderFile(Attachment Content, bool IsExecutable = false)
{
    public NamedFile Named => new(Content.Name, Content.Hash, IsExecutable);

    public static async Task<List<FolderFile>> ReadAsync(IEnumerable<NamedFile> files, FileSource source)
    {
        var read = new List<FolderFile>();
        foreach (var file in files)
        {
            read.Add(new(await source(file), file.IsExecutable));
        }

        return read;
    }

    public void WriteTo(string folder)
    {
        var path = Within(folder, Content.Name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);

        // Create truncates even a new file, and ext4 then writes it to the disk when it is closed.
        using (var file = File.OpenHandle(path, File.Exists(path) ? FileMode.Create : FileMode.CreateNew, FileAccess.Write))
        {
            RandomAccess.Write(file, Content.Bytes, 0);
        }

        if (IsExecutable && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, File.GetUnixFileMode(path) | UnixFileMode.UserExecute);
        }
    }

    // The study file's reader has refused such names, but these may come from a ledger that somebody else wrote.
    public static string Within(string folder, string name) => Path.Join(folder, RunFileNames.Tidy(name)
        ?? throw new CouldNotFinishException($"The record names a file outside the run's folder: {Mistakes.Quote(name)}."));
}
