using System.Runtime.CompilerServices;
using ProbLedger.Numerics.Surrogates.Training;

namespace ProbLedger.Numerics.Surrogates.Networks;

/// <summary>One hidden layer of tanh units beside a linear path, on the coded inputs that vary.</summary>
/// <param name="Weights">
/// The output's bias and its weight on each input; then for each unit its bias, its weight on each input, and the output's
/// weight on it.
/// </param>
public sealed record NeuralNetwork(Coding[] Inputs, Coding Output, int Units, double[] Weights) : Surrogate
{
    public const int MostInputs = 200;

    /// <summary>Beyond this a subset is fitted, and sooner for many inputs: see <see cref="MostWork"/>.</summary>
    public const int MostRuns = 5000;

    /// <summary>Runs times weights squared, the cost of one step of training.</summary>
    public const int MostWork = 400_000_000;

    private const int Folds = 5;

    /// <summary>Enough for the linear path once a fold, and the runs that decide when to stop, are set aside.</summary>
    public static int FewestRuns(int inputs) => (2 * inputs) + 8;

    /// <summary>Each run is tested by a net that was trained, and stopped, without its fold.</summary>
    /// <exception cref="SurrogateException">The runs are too few, or the inputs too many.</exception>
    public static SurrogateFit Fit(TrainingSet runs, long seed, int jobs, CancellationToken cancellation) =>
        Subsets.FitAtMost(runs, Limit(runs), part =>
        {
            Require(part);
            var folds = part.Sites.Folds(Folds, seed, "folds");
            var nets = Subsets.InParallel(Folds + 1, jobs, fold => NetworkTraining.Train(
                new(Subsets.Rows(part.Runs, Subsets.Where(part.Count, run => folds[run] != fold))), seed, cancellation),
                cancellation);
            var tested = new double[part.Count];
            for (var fold = 0; fold < Folds; fold++)
            {
                var rows = Subsets.Where(part.Count, run => folds[run] == fold);
                Subsets.Place(nets[fold].Predict(Subsets.Rows(part.Runs.Inputs, rows)), rows, tested);
            }

            return new(nets[Folds], tested, [.. part.Notes("all count in the fit"), .. BlindSpots.Notes(part)]);
        });

    public override string Describe() => $"neural network with {Units} hidden units";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double[] Predict(IReadOnlyList<double[]> inputs)
    {
        var predictions = new double[inputs[0].Length];
        var layer = new HiddenLayer(Inputs.Count(coding => coding.HalfRange > 0), Units, predictions.Length);
        for (var first = 0; first < predictions.Length; first += HiddenLayer.Block)
        {
            var block = predictions.AsSpan(first, Math.Min(HiddenLayer.Block, predictions.Length - first));
            Coding.Encode(Inputs, inputs, first, block.Length, layer.Inputs);
            layer.Forward(Weights, block);
        }

        Output.Decode(predictions);
        return predictions;
    }

    /// <summary>The net that <see cref="Fit"/> gives, for a caller with folds of its own.</summary>
    internal static SurrogateFit FitUntested(TrainingSet runs, long seed, CancellationToken cancellation) =>
        Subsets.FitAtMost(runs, Limit(runs), part =>
        {
            Require(part);
            return new(NetworkTraining.Train(part, seed, cancellation), null, part.Notes("all count in the fit"));
        });

    private static void Require(CodedRuns runs) => runs.Require(
        runs.Output.HalfRange == 0 ? 2 : FewestRuns(runs.Varying.Length), "A neural network", ", or use a polynomial");

    /// <summary>Null unless it is beyond the limit.</summary>
    public static string? TooLarge(int inputs) => inputs <= MostInputs ? null
        : $"A neural network takes at most {MostInputs} inputs, not {inputs}. Use fewer, or a linear polynomial.";

    private static int Limit(TrainingSet runs)
    {
        var inputs = runs.Inputs.Count(column => Coding.Of(column).HalfRange > 0);
        var weights = HiddenLayer.Weights(inputs, NetworkTraining.Units(inputs, MostRuns));
        return TooLarge(inputs) is { } complaint
            ? throw new SurrogateException(complaint)
            : Math.Min(MostRuns, MostWork / (weights * weights));
    }
}
