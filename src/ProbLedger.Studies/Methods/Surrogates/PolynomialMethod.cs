using System.Text.Json.Nodes;
using ProbLedger.Numerics.Surrogates;
using ProbLedger.Numerics.Surrogates.Choosing;
using ProbLedger.Numerics.Surrogates.Polynomials;
using ProbLedger.Studies.Analyses;
using ProbLedger.Studies.Reading;

namespace ProbLedger.Studies.Methods.Surrogates;

internal sealed class PolynomialMethod : SurrogateMethod
{
    private const int HighestOrder = 30;

    public override string Name => "polynomial";

    protected override IReadOnlyList<Key> FamilyKeys { get; } =
        [new("order", Key.Number, "The highest total degree; 2 by default.")];

    protected override JsonObject ReadFamily(Section section) =>
        new() { ["order"] = section.Whole("order", 0, HighestOrder) ?? 2 };

    protected override long FewestRuns(int inputs, JsonObject settings) => PolynomialSurface.Terms(inputs, Order(settings));

    protected override string? TooLarge(int inputs, JsonObject settings) => PolynomialSurface.TooLarge(inputs, Order(settings));

    // Half as many again as it has terms, so that q2 exists.
    protected override long PlanRuns(int inputs, JsonObject settings, bool runsSolver) =>
        (long)Math.Ceiling(1.5 * FewestRuns(inputs, settings));

    protected override (SurrogateFit, IReadOnlyList<Contender>?) Fit(TrainingSet runs, Analysis analysis) =>
        (PolynomialSurface.Fit(runs, Order(analysis.Plan.Settings)), null);

    private static int Order(JsonObject settings) => (int)(long)settings["order"]!;
}
