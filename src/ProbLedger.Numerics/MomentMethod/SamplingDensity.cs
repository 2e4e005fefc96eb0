using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ProbLedger.Numerics.Functions;
using static ProbLedger.Numerics.MomentMethod.InputSpace;
using static ProbLedger.Numerics.Statistics.ColumnAlgebra;

namespace ProbLedger.Numerics.MomentMethod;

/// <summary>The mean of a normal density in u with unit covariance, and its weight among others.</summary>
internal sealed record Centre(double[] Point, double Share);

/// <summary>
/// A mixture to sample from. One normal is fitted to the whole failure region, and follows shells and narrow places.
/// The others have unit covariance, which keeps the weights bounded, and sit at its mean and at the design points.
/// A wide one about the origin looks out for what they miss. Each has its own rows of every block.
/// </summary>
internal sealed class SamplingDensity
{
    private const int WideRows = BlockRows / 8;

    private readonly FittedNormal fitted;
    private readonly List<Centre> modes;
    private readonly int fittedRows;
    private readonly List<Part> parts = [];

    public SamplingDensity(FittedNormal fitted, List<Centre> modes)
    {
        (this.fitted, this.modes, fittedRows) = (fitted, modes, modes.Count == 0 ? 3 * BlockRows / 4 : BlockRows / 2);
        var first = fittedRows + WideRows + BlockRows / 8;
        parts.Add(new(fitted.Mean, fittedRows + WideRows, BlockRows / 8));

        // Roots, since a design point's density tells its share of the probability only roughly.
        var (total, rows) = (modes.Aggregate(0.0, (sum, mode) => sum + Math.Sqrt(mode.Share)), BlockRows - first);
        var (reached, next) = (0.0, first);
        foreach (var mode in modes)
        {
            reached += Math.Sqrt(mode.Share);
            var end = first + (int)Math.Round(reached / total * rows);
            parts.Add(new(mode.Point, next, end - next));
            next = end;
        }

        parts.RemoveAll(part => part.Rows == 0);
    }

    /// <summary>With one more centre, given by its first coordinates.</summary>
    public SamplingDensity With(double[] point) => new(fitted, [.. modes, new(point, 1)]);

    /// <summary>Fills a column for each of the first coordinates; the rest are integrated out.</summary>
    /// <returns>The standard normal density over this one, at each point.</returns>
    public double[] Draw(InputSpace space, int block, double[][] u, double[][] scratch)
    {
        for (var i = 0; i < u.Length; i++)
        {
            space.FillScores(i, block, u[i]);
        }

        for (var i = u.Length - 1; i >= 0; i--)
        {
            var own = u[i].AsSpan(0, fittedRows);
            Scale(own, fitted.Factor[i][i]);
            AddEach(own, u, fitted.Factor[i].AsSpan(0, i));
            Shift(own, fitted.Mean[i]);
            Scale(u[i].AsSpan(fittedRows, WideRows), Math.Sqrt(WideVariance(u.Length)));
            foreach (var part in parts)
            {
                Shift(u[i].AsSpan(part.First, part.Rows), part.Mean[i]);
            }
        }

        return Weights(u, scratch);
    }

    // It puts a typical point some 4 std farther out than the inputs themselves would.
    private static double WideVariance(int dimensions) => 1 + 16.0 / (dimensions + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Shift(Span<double> values, double by)
    {
        var whole = MemoryMarshal.Cast<double, Lanes>(values);
        foreach (ref var lanes in whole)
        {
            lanes += new Lanes(by);
        }

        foreach (ref var value in values[(whole.Length * Lanes.Count)..])
        {
            value += by;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddExponentials(double[] sums, double[] logs, double offset)
    {
        var lanes = MemoryMarshal.Cast<double, Lanes>(sums.AsSpan());
        for (var i = 0; i < lanes.Length; i++)
        {
            lanes[i] += Elementary.Exp(new Lanes(logs, i * Lanes.Count) + new Lanes(offset));
        }
    }

    private double[] Weights(double[][] u, double[][] whitened)
    {
        var (ratios, logs, square) = (new double[BlockRows], new double[BlockRows], new double[BlockRows]);
        var (radii, wide, factors) = (new double[BlockRows], WideVariance(u.Length), new double[u.Length]);
        var offset = Elementary.Log((double)fittedRows / BlockRows);
        for (var i = 0; i < u.Length; i++)
        {
            var row = fitted.Factor[i];
            Array.Fill(whitened[i], -fitted.Mean[i] / row[i]);
            for (var j = 0; j < i; j++)
            {
                factors[j] = -row[j] / row[i];
            }

            AddEach(whitened[i], whitened, factors.AsSpan(0, i));
            Quadratic.AddUnlessZero(whitened[i], u[i], 1 / row[i]);
            Multiply(u[i], u[i], square);
            Add(radii, square, 0.5);
            Multiply(whitened[i], whitened[i], square);
            Add(logs, square, -0.5);
            offset -= Elementary.Log(row[i]);
        }

        Add(logs, radii, 1);
        AddExponentials(ratios, logs, offset);
        Scale(radii, 1 - 1 / wide);
        AddExponentials(ratios, radii, Elementary.Log((double)WideRows / BlockRows) - u.Length * Elementary.Log(wide) / 2);
        foreach (var (mean, _, rows) in parts)
        {
            Array.Clear(logs);
            AddEach(logs, u, mean.AsSpan(0, u.Length));
            AddExponentials(ratios, logs, Elementary.Log((double)rows / BlockRows) - Dot(mean.AsSpan(0, u.Length), mean) / 2);
        }

        for (var row = 0; row < BlockRows; row++)
        {
            ratios[row] = 1 / ratios[row];
        }

        return ratios;
    }

    private sealed record Part(double[] Mean, int First, int Rows);
}
