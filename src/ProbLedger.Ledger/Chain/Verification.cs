using System.Text.Json;
using ProbLedger.Ledger.Signing;
using ProbLedger.Ledger.Storage;
using ProbLedger.Ledger.Streams;
using ProbLedger.Studies;
using ProbLedger.Studies.Definitions;
using ProbLedger.Studies.Events;
using ProbLedger.Studies.History;

namespace ProbLedger.Ledger.Chain;

/// <summary>Is shown an event that is sound, like all before it, with the history up to and including it.</summary>
public delegate Task Witness(StudyHistory history, StoredEvent stored, Recorded recorded);

/// <summary>Checks a study's chain, files, samples and signatures in one pass, without holding its events.</summary>
public sealed class Verification(IEvidence evidence)
{
    private readonly Dictionary<string, bool> files = [];

    /// <summary>The hashes of the files that the events have named so far.</summary>
    public IReadOnlyCollection<string> Files => files.Keys;

    public static IEnumerable<NamedFile> FilesOf(StudyEvent? happened) => happened switch
    {
        FileAttached file => [new(file.Name, file.Hash)],
        SolverRan ran => ran.Run.StoredFiles(),
        _ => [],
    };

    /// <param name="noted">The events whose hashes are wanted.</param>
    /// <param name="importAs">A name for it in place of its own.</param>
    public async Task<CheckedStudy> CheckAsync(
        Guid stream, Witness? witness = null, IEnumerable<long>? noted = null, string? importAs = null)
    {
        var annotations = await evidence.AnnotationsAsync(stream);
        var study = new CheckedStudy(new(stream, importAs ?? Annotations.ImportedAs(annotations)), annotations);
        var chain = new ChainCheck();
        var wanted = annotations.Select(CheckedAnnotations.HeadEventOf).Concat(noted ?? []).ToHashSet();
        await foreach (var page in evidence.PagesAsync(stream))
        {
            var events = page.AsParallel().AsOrdered()
                .Select(stored => (Stored: stored, Content: Read(stored), Hash: stored.ComputeHash())).ToList();
            await CheckFilesAsync(events.SelectMany(each => FilesOf(each.Content)));
            foreach (var (stored, content, hash) in events)
            {
                study.Alterations.AddRange(
                    chain.Next(stored, hash).Select(fault => new Alteration("", fault.Version, fault.What)));
                if (wanted.Contains(stored.Version))
                {
                    study.Hashes[stored.Version] = stored.Hash;
                }

                if (await TakeAsync(study, stored, content) is { } recorded && study.Alterations.Count == 0)
                {
                    await (witness?.Invoke(study.History, stored, recorded) ?? Task.CompletedTask);
                }
            }
        }

        var beside = CheckedAnnotations.Of(annotations, study.History, study.Hashes);
        study.Signatures.AddRange(beside.Signatures());
        study.Alterations.AddRange([.. await evidence.CheckEndAsync(study.History, annotations), .. beside.Faults]);

        // Where its first event is lost, its name is known only now.
        return study with { Alterations = study.Alterations.ConvertAll(each => each with { Study = study.Name }) };
    }

    // Null if it makes no sense, which is judged once its hash has been.
    private static StudyEvent? Read(StoredEvent stored)
    {
        try
        {
            var content = EventReader.Content(stored);
            return content is not StudyOpened { Name: null } && FilesOf(content).All(file => file.Hash is not null)
                ? content
                : null;
        }
        catch (Exception fault) when (StoredEvent.IsSenseless(fault))
        {
            return null;
        }
    }

    private async Task CheckFilesAsync(IEnumerable<NamedFile> named)
    {
        string[] unseen = [.. named.Select(file => file.Hash).Where(hash => files.TryAdd(hash, false))];
        foreach (var hash in unseen.Length == 0 ? [] : await evidence.IntactFilesAsync(unseen))
        {
            files[hash] = true;
        }
    }

    private async Task<Recorded?> TakeAsync(CheckedStudy study, StoredEvent stored, StudyEvent? content)
    {
        var recorded = Fold(study, stored, content);
        var faults = FilesOf(content).Where(file => !files[file.Hash]).Select(StoredFiles.Complaint).ToList();
        if (content is Annotation || (content is not null && content is StudyOpened != (stored.Version == 1)))
        {
            faults.Add($"a {stored.Type} event cannot stand here");
        }

        if (content is SampleBlockEvaluated { IsStored: true, ResultId: not null } block)
        {
            study.Blocks.Add(block);
            faults.AddRange(await evidence.IsIntactAsync(block) ? [] : [$"the stored samples {block.FirstSample} to "
                + $"{block.FirstSample + block.Count - 1} of result {block.ResultId} are missing or changed"]);
        }

        study.Alterations.AddRange(faults.Select(fault => new Alteration("", stored.Version, fault)));
        return recorded;
    }

    private static Recorded? Fold(CheckedStudy study, StoredEvent stored, StudyEvent? content)
    {
        study.History.Pass(stored.Version, stored.Hash ?? "");
        try
        {
            var recorded = stored.As(content ?? throw new JsonException("The event makes no sense."));
            study.History.Advance(recorded);
            return recorded;
        }
        catch (Exception fault) when (StoredEvent.IsSenseless(fault))
        {
            // After an alteration later events may make no sense. Without one, only a newer program can have written this.
            return study.Alterations.Count > 0 ? null : throw new CouldNotFinishException(
                $"Event {stored.Version} ({stored.Type}) of study '{study.Name}' has its hash, but this version cannot read it. "
                + "Install a newer ProbLedger.", fault);
        }
    }
}
