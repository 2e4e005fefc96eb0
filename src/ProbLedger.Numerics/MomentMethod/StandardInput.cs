using System.Runtime.CompilerServices;
using ProbLedger.Numerics.Distributions;

namespace ProbLedger.Numerics.MomentMethod;

/// <summary>An input as z = (x - mean) / std. One with a single value counts as a normal that nothing uses.</summary>
public sealed class StandardInput(Distribution distribution)
{
    /// <summary>Beyond this normal score, a probability of 1e-23, the input is held still.</summary>
    internal const int LastScore = 10;
    private const int NodesPerScore = 8;

    public Distribution Distribution => distribution;

    /// <summary>Of z, for orders 0 to 8; NaN for one that is infinite or too large to find.</summary>
    public IReadOnlyList<double> Moments { get; } = CentralMoments.Of(distribution);

    internal bool IsNormal => distribution is NormalDistribution or { Std: 0 };

    internal bool IsDiscrete => distribution is DiscreteDistribution && !IsNormal;

    // For a continuous input z at evenly spaced scores; for a discrete one the scores at which it takes its next value.
    private double[] Table => field ??= distribution is DiscreteDistribution discrete
        ? [.. discrete.Values.SkipLast(1).Select(value => discrete.At(value).NormalScore)]
        : [.. Enumerable.Range(-1, 2 * LastScore * NodesPerScore + 4).Select(node =>
            Standard(distribution.Quantile(Tails.FromNormalScore((double)node / NodesPerScore - LastScore))))];

    private Cubic[] Cubics =>
        field ??= [.. Enumerable.Range(0, Table.Length - 3).Select(node => Cubic.Through(Table.AsSpan(node, 4)))];

    internal Tails At(double z) => distribution.At(Math.FusedMultiplyAdd(z, distribution.Std, distribution.Mean));

    internal double FromScore(double score)
    {
        FromScores(new(ref score));
        return score;
    }

    /// <summary>Turns normal scores into z in place; for a continuous input by a cubic through four exact quantiles.</summary>
    internal void FromScores(Span<double> scores)
    {
        if (IsDiscrete)
        {
            var values = ((DiscreteDistribution)distribution).Values;
            foreach (ref var score in scores)
            {
                var found = Array.BinarySearch(Table, score);
                score = Standard(values[found < 0 ? ~found : found]);
            }
        }
        else if (!IsNormal)
        {
            Interpolate(Cubics, scores);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Interpolate(Cubic[] cubics, Span<double> scores)
    {
        foreach (ref var score in scores)
        {
            var place = ((score < -LastScore ? -LastScore : score < LastScore ? score : LastScore) + LastScore) * NodesPerScore;
            var t = place - Math.Floor(place);
            ref var cubic = ref cubics[double.ConvertToIntegerNative<int>(place)];
            var bend = (2 - t) * cubic.LeftBend + (1 + t) * cubic.RightBend;
            score = cubic.Left + t * (cubic.Rise - (1 - t) * (1.0 / 6) * bend);
        }
    }

    private double Standard(double x) => (x - distribution.Mean) / distribution.Std;

    /// <summary>The piece between two nodes, by its first and second differences.</summary>
    private readonly record struct Cubic(double Left, double Rise, double LeftBend, double RightBend)
    {
        public static Cubic Through(ReadOnlySpan<double> z) =>
            new(z[1], z[2] - z[1], z[0] - 2 * z[1] + z[2], z[1] - 2 * z[2] + z[3]);
    }
}
