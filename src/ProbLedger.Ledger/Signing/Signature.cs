using System.Text.Json;
using Npgsql;
using ProbLedger.Ledger.Chain;
using ProbLedger.Ledger.Storage;
using ProbLedger.Ledger.Streams;
using ProbLedger.Studies.Events;
using ProbLedger.Studies.History;
using ProbLedger.Studies.Json;

namespace ProbLedger.Ledger.Signing;

/// <summary>A signature that has been checked against its key and its study. Who holds that key is another matter.</summary>
public sealed record Signature(StoredEvent Stored, ResultSigned Event)
{
    public string Id => IdOf(Stored.Data!.Value.GetProperty("statement"));

    public SignedStatement Statement => Event.Statement;

    public Recorded Recorded => Stored.As(Event);

    /// <summary>The event for a new signature. Its stream follows from the statement, so no ledger can hold it twice.</summary>
    public static Signature Make(SignedStatement statement, SigningKey key, Circumstances around)
    {
        var signed = new ResultSigned(statement, key.PublicKey, key.Sign(statement));
        return new(StoredEvent.After(StreamOf(IdOf(StoredJson.Of(statement))), (0, null), signed, around), signed);
    }

    /// <summary>Records it, with its read models.</summary>
    public async Task AppendAsync(NpgsqlConnection connection, StudyHistory history, Projector projector)
    {
        await connection.PrepareToWriteAsync(CancellationToken.None);
        await using var transaction = await connection.BeginTransactionAsync();
        var batch = new StatementBatch(connection, CancellationToken.None);
        await batch.AddAsync(
            [Rebuilding.WaitYourTurn, .. Annotations.Insert(history.Id, Stored), .. await projector(history, Recorded)]);
        await batch.SendAsync();
        await transaction.CommitAsync();
    }

    public bool IsWithdrawnBy(Signature other) => Statement.Meaning != Meaning.Withdrawn
        && other.Statement is { Meaning: Meaning.Withdrawn } later
        && (later.Key, later.ResultId) == (Statement.Key, Statement.ResultId) && later.SignedAt >= Statement.SignedAt;

    public static string IdOf(JsonElement statement) => StoredJson.Hash(statement)[..32];

    internal static Guid StreamOf(string id) => Guid.ParseExact(id, "N");
}
