using System.Text.Json;
using Npgsql;
using ProbLedger.Ledger.Chain;
using ProbLedger.Ledger.Storage;

namespace ProbLedger.Ledger.Streams;

/// <summary>The streams beside a study's own: its signatures and imports. Marten's stream type says whose they are.</summary>
public static class Annotations
{
    internal const string About = "about ";

    /// <summary>In the order in which this ledger got them. One whose event is missing has no data.</summary>
    public static Task<List<StoredEvent>> ReadAsync(NpgsqlConnection connection, Guid study, CancellationToken cancellation) =>
        connection.ListAsync(
            $"""
            SELECT e.*, s.id FROM ledger.mt_streams s
            LEFT JOIN LATERAL (SELECT {EventReader.Columns}, data, seq_id FROM ledger.mt_events WHERE stream_id = s.id) e ON true
            WHERE s.type = $1 ORDER BY seq_id
            """,
            [About + study],
            row => row.IsDBNull(0) ? new(row.GetGuid(6), 0, "", default, null, []) : EventReader.Row(row.GetGuid(6), row),
            cancellation);

    internal static IEnumerable<Statement> Insert(Guid study, StoredEvent annotation) =>
        [EventRows.Stream(annotation.Stream, 1, About + study), EventRows.Insert(annotation)];

    /// <summary>SQL for the id of the study that a stream of this type is about; NULL for any other type.</summary>
    internal static string StudyOf(string type) =>
        $"substring({type} FROM '^{About}([0-9a-f]{{8}}(?:-[0-9a-f]{{4}}){{3}}-[0-9a-f]{{12}})$')::uuid";

    /// <summary>SQL for the name under which the study with this id was last imported.</summary>
    internal static string ImportedAs(string id) =>
        "SELECT n.data ->> 'name' FROM ledger.mt_streams a JOIN ledger.mt_events n ON n.stream_id = a.id AND n.version = 1 "
        + $"WHERE a.type = '{About}' || {id} AND n.type = 'study_imported' ORDER BY n.seq_id DESC LIMIT 1";

    internal static async Task<string?> ImportedAsAsync(NpgsqlConnection connection, Guid study, CancellationToken ct) =>
        (string?)await connection.ValueAsync(ImportedAs("$1"), [study], ct);

    internal static string? ImportedAs(IEnumerable<StoredEvent> annotations) =>
        annotations.LastOrDefault(each => each.Type == "study_imported")?.Data is { ValueKind: JsonValueKind.Object } data
        && data.TryGetProperty("name", out var name) ? name.ToString() : null;

    internal static Task<List<Alteration>> StrayAsync(NpgsqlConnection connection, Guid[] studies, CancellationToken ct) =>
        connection.ListAsync(
            "SELECT DISTINCT type::text FROM ledger.mt_streams WHERE starts_with(type, $1) AND type <> ALL($2)",
            [About, Array.ConvertAll(studies, study => About + study)],
            row => new Alteration("the ledger", null, $"it has signatures or imports {row.GetString(0)}, and no such study"), ct);
}
