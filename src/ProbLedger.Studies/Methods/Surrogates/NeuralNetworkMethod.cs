using System.Text.Json.Nodes;
using ProbLedger.Numerics.Surrogates;
using ProbLedger.Numerics.Surrogates.Choosing;
using ProbLedger.Numerics.Surrogates.Networks;
using ProbLedger.Studies.Analyses;

namespace ProbLedger.Studies.Methods.Surrogates;

internal sealed class NeuralNetworkMethod : SurrogateMethod
{
    public override string Name => "neural-network";

    protected override long FewestRuns(int inputs, JsonObject settings) => NeuralNetwork.FewestRuns(inputs);

    protected override string? TooLarge(int inputs, JsonObject settings) => NeuralNetwork.TooLarge(inputs);

    protected override (SurrogateFit, IReadOnlyList<Contender>?) Fit(TrainingSet runs, Analysis analysis) =>
        (NeuralNetwork.Fit(runs, analysis.Plan.Seed, analysis.Surroundings.Jobs, analysis.Surroundings.Cancellation), null);
}
