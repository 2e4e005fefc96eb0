using Npgsql;
using ProbLedger.Application.Views;
using ProbLedger.Ledger.Chain;
using ProbLedger.Ledger.Signing;
using ProbLedger.Studies.History;

namespace ProbLedger.Application.Audit;

/// <summary>A signature or an import. It stands beside a study's chain, so that it never forks the study.</summary>
/// <param name="AfterEvent">The study's latest event that it covers.</param>
public sealed record AnnotationEntry(
    string Id, string Type, long AfterEvent, DateTimeOffset Time, string Actor, string Role, string Summary, string Hash)
{
    /// <summary>A study's sound ones in the order of its events, and what is wrong with the others.</summary>
    internal static async Task<(List<AnnotationEntry> Sound, IReadOnlyList<Alteration> Faults)> ReadAsync(
        NpgsqlConnection connection, StudyHistory history, CancellationToken cancellation)
    {
        var (sound, faults) = await CheckedAnnotations.ReadAsync(connection, history, null, cancellation);
        return ([.. sound.Select(Of).OrderBy(entry => entry.AfterEvent).ThenBy(entry => entry.Time)], faults);
    }

    private static AnnotationEntry Of(SoundAnnotation annotation)
    {
        var (stored, content, after) = annotation;
        var around = stored.As(content).Circumstances;
        return new(
            $"{stored.Stream:N}", stored.Type, after, around.Time, around.Actor, around.Role, Wording.Of(content), stored.Hash!);
    }
}
