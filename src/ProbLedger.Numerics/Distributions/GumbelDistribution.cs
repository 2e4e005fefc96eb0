using System.Runtime.CompilerServices;
using ProbLedger.Numerics.Functions;
using static System.Numerics.Vector;

namespace ProbLedger.Numerics.Distributions;

/// <summary>The distribution of a largest value: F(x) = exp(-exp(-(x - location) / scale)).</summary>
public sealed class GumbelDistribution : ContinuousDistribution
{
    private const double EulerGamma = 0.5772156649015329;
    private readonly double location;
    private readonly double scale;

    public GumbelDistribution(double mean, double std)
    {
        Mean = Require.Finite("mean", mean);
        Std = Require.Scatter("std", std);
        scale = std * (Math.Sqrt(6) / Math.PI);
        location = mean - EulerGamma * scale;
        Parameters = [("mean", mean), ("std", std)];
        RequireRepresentable("std");
    }

    public static Family Family { get; } =
        new("gumbel", [new(["mean", "std"], [], p => new GumbelDistribution(p["mean"], p["std"]))]);

    protected override Tails AtInside(double x) => Tails.FromLogHazard((location - x) / scale).Mirrored;

    protected override double QuantileInside(Tails tails) => Math.FusedMultiplyAdd(tails.Mirrored.LogHazard, -scale, location);

    protected override double LogDensityInside(double x)
    {
        var logHazard = Math.Min((location - x) / scale, double.MaxValue);
        return logHazard - Elementary.Exp(logHazard) - Elementary.Log(scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void TransformColumn(Span<Lanes> column)
    {
        Elementary.NegatedLogsOfNormals(column);
        Elementary.NegatedLogsOfNormals(column);
        var (factor, offset) = (Create(scale), Create(location));
        foreach (ref var reduced in column)
        {
            reduced = FusedMultiplyAdd(reduced, factor, offset);
        }
    }
}
