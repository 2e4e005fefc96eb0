using Npgsql;
using ProbLedger.Ledger.Chain;
using ProbLedger.Ledger.Storage;
using ProbLedger.Ledger.Streams;
using ProbLedger.Studies.Events;
using ProbLedger.Studies.History;

namespace ProbLedger.Ledger.Signing;

/// <param name="HeadEvent">The study's last event that it covers.</param>
public sealed record SoundAnnotation(StoredEvent Stored, Annotation Content, long HeadEvent);

/// <summary>A study's signatures and imports that fit its history, and what is wrong with the others.</summary>
public sealed record CheckedAnnotations(IReadOnlyList<SoundAnnotation> Sound, IReadOnlyList<Alteration> Faults)
{
    /// <summary>Oldest first.</summary>
    public List<Signature> Signatures() =>
    [
        .. Sound.Where(each => each.Content is ResultSigned).DistinctBy(each => each.Stored.Stream)
            .Select(each => new Signature(each.Stored, (ResultSigned)each.Content)).OrderBy(each => each.Statement.SignedAt),
    ];

    /// <param name="asOf">Leaves out what was recorded later, for a history as it stood then.</param>
    public static async Task<CheckedAnnotations> ReadAsync(
        NpgsqlConnection connection, StudyHistory history, DateTimeOffset? asOf, CancellationToken cancellation)
    {
        var annotations = (await Annotations.ReadAsync(connection, history.Id, cancellation))
            .FindAll(each => asOf is null || (each.Time <= asOf && HeadEventOf(each) <= history.Head.Version));
        var hashes = annotations.Count == 0 ? [] : await connection.ListAsync(
            "SELECT version, headers ->> 'hash' FROM ledger.mt_events WHERE stream_id = $1 AND version = ANY($2)",
            [history.Id, annotations.Select(HeadEventOf).ToArray()], row => (row.GetInt64(0), row.GetValue(1) as string),
            cancellation);
        return Of(annotations, history, hashes.ToDictionary());
    }

    /// <summary>The event whose hash an annotation names; 0 if it names none.</summary>
    internal static long HeadEventOf(StoredEvent annotation) => Parse(annotation) switch
    {
        ResultSigned signed => signed.Statement.HeadEvent,
        StudyImported imported => imported.Events,
        _ => 0,
    };

    /// <param name="hashes">Of the events that the annotations name.</param>
    internal static CheckedAnnotations Of(
        IEnumerable<StoredEvent> annotations, StudyHistory history, IReadOnlyDictionary<long, string?> hashes)
    {
        var (sound, faults) = (new List<SoundAnnotation>(), new List<Alteration>());
        foreach (var stored in annotations)
        {
            var content = Parse(stored);
            var fault = stored.Data is null ? "is missing"
                : stored.Version != 1 || stored.ComputeHash() != stored.Hash ? "no longer has the hash that was recorded with it"
                : content switch
                {
                    ResultSigned signed => Fault(new(stored, signed), history, hashes),
                    StudyImported it => it.StudyId == history.Id && hashes.GetValueOrDefault(it.Events) == it.Head
                        ? null
                        : $"is of another history: event {it.Events} is missing or was replaced",
                    _ => "cannot be read",
                };
            if (fault is not null)
            {
                var what = content is StudyImported ? "the import" : "the signature";
                faults.Add(new(history.Name, null, $"{what} {stored.Stream:N} {fault}"));
                continue;
            }

            sound.Add(new(stored, content!, HeadEventOf(stored)));
        }

        return new(sound, faults);
    }

    private static string? Fault(Signature signature, StudyHistory history, IReadOnlyDictionary<long, string?> hashes)
    {
        var (stored, said) = (signature.Stored, signature.Statement);
        var result = history.Results.FirstOrDefault(each => each.Id == said.ResultId);
        return said.Format != SignedStatement.CurrentFormat || !SigningKey.IsSigned(stored.Data!.Value)
                || stored.Stream != Signature.StreamOf(signature.Id) ? "is not what its key signed"
            : said.StudyId != history.Id || result?.End is not { } end || (end.Version, end.Hash) != (said.Event, said.Hash)
                || result.Start.Plan.Name != said.Analysis
                ? $"is of another result: event {said.Event} is missing or was replaced"
            : said.HeadEvent < said.Event || hashes.GetValueOrDefault(said.HeadEvent) != said.Head
                ? $"is of another history: event {said.HeadEvent} is missing or was replaced"
            : null;
    }

    private static Annotation? Parse(StoredEvent stored)
    {
        try
        {
            var content = stored.Data is null ? null : EventReader.Content(stored) as Annotation;
            return content is ResultSigned { Statement: null } ? null : content;
        }
        catch (Exception fault) when (StoredEvent.IsSenseless(fault))
        {
            return null;
        }
    }
}
