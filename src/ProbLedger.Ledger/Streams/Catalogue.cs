using Npgsql;
using ProbLedger.Ledger.Chain;
using ProbLedger.Ledger.Storage;
using ProbLedger.Studies.History;
using ProbLedger.Studies.Reading;

namespace ProbLedger.Ledger.Streams;

/// <summary>Finds streams. It asks the events themselves, so that a damaged read model cannot hide or split a study.</summary>
public static class Catalogue
{
    private const string Openings = "ledger.mt_streams s JOIN ledger.mt_events e ON e.stream_id = s.id AND e.version = 1";

    // Every step goes by an index. One that only might scan would have the server spend a third of a second compiling it all.
    internal static string StreamOfName { get; } = $"""
        SELECT coalesce((SELECT study_id FROM ledger.studies WHERE name = $1),
                        (SELECT s.id FROM {Openings}
                         WHERE e.type = 'study_opened' AND e.data ->> 'name' = $1
                           AND coalesce(({Annotations.ImportedAs("s.id")}), $1) = $1 LIMIT 1),
                        (SELECT t.id FROM {Openings}, LATERAL (
                            SELECT id FROM ledger.mt_streams WHERE id = {Annotations.StudyOf("s.type")} LIMIT 1) t
                         WHERE e.type = 'study_imported' AND e.data ->> 'name' = $1
                           AND ({Annotations.ImportedAs("t.id")}) = $1 LIMIT 1))
        """;

    /// <summary>Null too for a text that PostgreSQL cannot hold, such as one with a NUL.</summary>
    public static async Task<Guid?> StreamOfAsync(NpgsqlConnection connection, string study, CancellationToken cancellation) =>
        !SavedText.IsStorable(study) ? null : (Guid?)await connection.ValueAsync(StreamOfName, [study], cancellation);

    /// <summary>Every study's stream that any table knows of.</summary>
    public static Task<List<Guid>> StreamsAsync(NpgsqlConnection connection, CancellationToken cancellation) =>
        connection.ListAsync(
        $"""
        SELECT id FROM ledger.mt_streams UNION SELECT stream_id FROM ledger.mt_events WHERE stream_id IS NOT NULL
        EXCEPT SELECT id FROM ledger.mt_streams WHERE starts_with(type, '{Annotations.About}')
        UNION SELECT study_id FROM ledger.studies ORDER BY 1
        """,
        [], row => row.GetGuid(0), cancellation);

    /// <summary>A chain cannot show that its end was cut off, but the other tables that remember the end can.</summary>
    public static async Task<List<Alteration>> CheckHeadAsync(
        NpgsqlConnection connection, StudyHistory history, CancellationToken cancellation)
    {
        var (version, name) = (await connection.ListAsync(
            "SELECT (SELECT version FROM ledger.mt_streams WHERE id = $1), (SELECT name FROM ledger.studies WHERE study_id = $1)",
            [history.Id], row => (row.GetValue(0) as long?, row.GetValue(1) as string), cancellation))[0];
        var study = history.Name.Length > 0 ? history.Name : name ?? $"stream {history.Id}";
        return history.Head.Version == 0 ? [new(study, null, "all its events are missing")]
            : version > history.Head.Version
                ? [new(study, history.Head.Version + 1, $"it is missing: the stream had {version} events")]
            : version != history.Head.Version
                ? [new(study, history.Head.Version, "the stream's own count of its events ends before this one")]
            : name is not null && name != study ? [new(study, null, $"it is listed under the name '{name}'")]
            : [];
    }
}
