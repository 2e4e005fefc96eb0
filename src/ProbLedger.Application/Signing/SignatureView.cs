using System.Text.Json.Serialization;
using ProbLedger.Application.Audit;
using ProbLedger.Application.Pipeline;
using ProbLedger.Application.Views;
using ProbLedger.Ledger.Chain;
using ProbLedger.Ledger.Signing;
using ProbLedger.Studies.Events;
using ProbLedger.Studies.History;

namespace ProbLedger.Application.Signing;

/// <summary>A signature that is what its key signed, of the result that it stands beside.</summary>
/// <param name="Key">The SHA-256 of the signer's public key. The name is the signer's own word.</param>
/// <param name="IsOutdated">The result no longer stands for its analysis in the study's latest revision.</param>
/// <param name="OtherAttempts">Every other result of that analysis, so that a lucky seed shows.</param>
public sealed record SignatureView(
    string Id, string Study, int Revision, string Analysis, string ResultId, string Signer, string Key, Meaning Meaning,
    string? Comment, DateTimeOffset SignedAt, string SignedHash, long HeadEvent, bool IsOutdated, bool IsWithdrawn,
    IReadOnlyList<Attempt> OtherAttempts)
{
    /// <summary>Whether its key is among those given to <c>verify --trust</c>; null where none was given.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? IsTrusted { get; init; }

    /// <summary>Such as "approved, outdated".</summary>
    [JsonIgnore]
    public string Standing => ViewJson.Word(Meaning) + (IsWithdrawn ? ", withdrawn since" : "")
        + (IsOutdated ? ", outdated" : "") + IsTrusted switch { true => ", trusted key", false => ", key not trusted", _ => "" };

    /// <summary>The other attempts, each with what it gave.</summary>
    public IReadOnlyList<string> AttemptsInWords() => [.. OtherAttempts.Select(other =>
        $"revision {other.Revision}, seed {other.Plan.Seed}: "
        + (other.Failure is null ? ViewJson.Word(other.Status) : $"failure {Digits.Failure(other.Failure)}"))];

    internal static List<SignatureView> Of(StudyHistory history, List<Signature> signatures) => signatures.ConvertAll(signature =>
    {
        var (said, result) = (signature.Statement, history.Result(signature.Statement.ResultId));
        var others = history.Results.Where(other => other != result && other.Start.Plan.Name == said.Analysis);
        return new SignatureView(
            signature.Id, history.Name, result.Revision.Number, said.Analysis, result.Id, said.Signer, said.Key, said.Meaning,
            said.Comment, said.SignedAt, said.Hash, said.HeadEvent, history.Latest!.ResultOf(said.Analysis) != result,
            signatures.Exists(signature.IsWithdrawnBy),
            [.. others.Select(other => new Attempt(
                other.Id, other.Start.Revision, other.Start.Plan, other.Status, other.Figures?.Failure,
                other.Started.Circumstances.Time))]);
    });

    /// <summary>All of a study's, and what was found wrong with any.</summary>
    internal static async Task<(List<SignatureView> Valid, List<Alteration> Faults)> ReadAsync(
        Snapshot snapshot, StudyHistory history, DateTimeOffset? asOf, CancellationToken cancellation)
    {
        var annotations = await CheckedAnnotations.ReadAsync(snapshot.Connection, history, asOf, cancellation);
        return (Of(history, annotations.Signatures()), [.. annotations.Faults]);
    }
}
