using System.Runtime.CompilerServices;
using ProbLedger.Numerics.Algebra;
using ProbLedger.Numerics.Statistics;
using static ProbLedger.Numerics.Surrogates.Kriging.CorrelationKernel;

namespace ProbLedger.Numerics.Surrogates.Kriging;

/// <summary>
/// Universal kriging: a polynomial trend plus a stationary process. Inside, inputs and output are centred and scaled and the
/// constant inputs are gone; <see cref="Points"/>, <see cref="ScaledLengths"/> and <see cref="Terms"/> know only the others.
/// </summary>
public sealed partial record GaussianProcess : Surrogate
{
    /// <summary>Time grows as the cube of the runs and memory as the square, so more than this are thinned to this.</summary>
    public const int MostRuns = 2000;

    // Points are standardised this many at a time, to stay in the cache.
    private const int Batch = 512;

    public static IReadOnlyList<string> Kernels { get; } =
        [GammaExponential, Matern32, Matern52, RationalQuadratic, SquaredExponential];

    public required string Kernel { get; init; }

    /// <summary>Of the gamma-exponential kernel; otherwise null.</summary>
    public double? Gamma { get; init; }

    /// <summary>Of the rational quadratic kernel; otherwise null.</summary>
    public double? Alpha { get; init; }

    /// <summary>For each input, in its own units; null for one that the runs did not vary.</summary>
    public double?[] LengthScales => [.. Scales.Select((scale, i) => scale == 0 ? (double?)null
        : Math.Min(scale * ScaledLengths[Scales.Take(i).Count(each => each > 0)], double.MaxValue))];

    /// <summary>The noise's variance over the process's. Without noise, the least that keeps the equations solvable.</summary>
    public required double Nugget { get; init; }

    /// <summary>The scatter of the runs about the surface, in the output's units; 0 where they are interpolated.</summary>
    public required double NoiseStd { get; init; }

    /// <summary>The factor from the likelihood's std to <see cref="PredictStd"/>, set by the errors of runs left out.</summary>
    public required double Calibration { get; init; }

    /// <summary>The likelihood's std of the process, as a multiple of <see cref="OutputScale"/>.</summary>
    public required double ProcessStd { get; init; }

    public required double[] Centres { get; init; }

    /// <summary>0 for an input that the runs did not vary.</summary>
    public required double[] Scales { get; init; }

    public required double OutputCentre { get; init; }

    public required double OutputScale { get; init; }

    public required double[] ScaledLengths { get; init; }

    /// <summary>The runs, as a column for each input.</summary>
    public required double[][] Points { get; init; }

    /// <summary>For each run, the weight of its correlation in a prediction.</summary>
    public required double[] Weights { get; init; }

    /// <summary>The order of the trend.</summary>
    public required int TrendOrder { get; init; }

    /// <summary>For each term of the trend, the inputs that it multiplies.</summary>
    public required int[][] Terms { get; init; }

    public required double[] Coefficients { get; init; }

    private Hyperparameters Chosen => new(new(Kernel, Gamma ?? Alpha ?? 0), ScaledLengths, Nugget);

    /// <summary>Enough to estimate the trend and a variance with a run left out, and more than the length scales.</summary>
    public static int FewestRuns(int inputs, int trend) => Math.Max(Trend.TermCount(inputs, trend), inputs) + 2;

    /// <summary>Null unless it is beyond the limit.</summary>
    public static string? TooLarge(int inputs, int trend) => FewestRuns(inputs, trend) is > MostRuns and var fewest
        ? $"A Gaussian process in {inputs} inputs with a trend of order {trend} needs {fewest} runs, "
            + $"and can use at most {MostRuns}. Use fewer inputs or a lower trend."
        : null;

    public override string Describe() =>
        $"Gaussian process ({Kernel}, {TrendOrder switch { 0 => "constant", 1 => "linear", _ => "quadratic" }} trend)";

    public override double[] Predict(IReadOnlyList<double[]> inputs)
    {
        var blocks = PointBlocks.Of(Points, Weights.Length, ScaledLengths);
        return InBatches(inputs, OutputCentre, OutputScale, (columns, count) =>
            Surface(blocks, Weights, Coefficients, columns, count));
    }

    /// <summary>A stretch of the columns that have a scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static double[][] Standardise(
        IReadOnlyList<double[]> inputs, double[] centres, double[] scales, int first, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(inputs.Count, scales.Length);
        var columns = new List<double[]>();
        for (var input = 0; input < scales.Length; input++)
        {
            if (scales[input] > 0)
            {
                columns.Add(inputs[input][first..(first + count)]);
                foreach (ref var x in columns[^1].AsSpan())
                {
                    x = (x - centres[input]) / scales[input];
                }
            }
        }

        return [.. columns];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] InBatches(IReadOnlyList<double[]> inputs, double centre, double scale, Func<double[][], int, double[]> find)
    {
        var results = new double[inputs[0].Length];
        for (var first = 0; first < results.Length; first += Batch)
        {
            var count = Math.Min(Batch, results.Length - first);
            var found = find(Standardise(inputs, Centres, Scales, first, count), count);
            for (var i = 0; i < count; i++)
            {
                results[first + i] = centre + (scale * found[i]);
            }
        }

        return results;
    }

    /// <summary>The weighted correlations with the runs, plus a trend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Surface(double[][] runs, double[] weights, double[] coefficients, double[][] columns, int count)
    {
        Span<double> tile = stackalloc double[Tile.Area];
        var (blocks, kernel) = (PointBlocks.Of(columns, count, ScaledLengths), Chosen.Kernel);
        var sums = new double[blocks.Length * Tile.Side];
        for (var block = 0; block < blocks.Length; block++)
        {
            for (var first = 0; first < weights.Length; first += Tile.Side)
            {
                var rows = Math.Min(Tile.Side, weights.Length - first);
                PointBlocks.SquaredDistances(runs[first / Tile.Side], blocks[block], tile);
                kernel.Correlate(tile[..(rows * Tile.Side)]);
                PointBlocks.AddRows(tile, weights.AsSpan(first, rows), sums.AsSpan(block * Tile.Side));
            }
        }

        for (var term = 0; term < coefficients.Length; term++)
        {
            ColumnAlgebra.Add(sums.AsSpan(0, count), Trend.Column(Terms[term], columns, count), coefficients[term]);
        }

        return sums[..count];
    }
}
