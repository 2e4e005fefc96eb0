using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ProbLedger.Numerics.Statistics;

/// <summary>Columns of a sample as vectors. Products are summed over fixed lanes, whatever the machine's vector width.</summary>
public static class ColumnAlgebra
{
    private const int Width = 8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var (whole, step, total) = (first.Length / Width * Width, Width / Lanes.Count, 0.0);
        var x = MemoryMarshal.Cast<double, Lanes>(first[..whole]);
        var y = MemoryMarshal.Cast<double, Lanes>(second[..whole]);
        for (var part = 0; part < step && whole > 0; part++)
        {
            // Two sums, so that neither waits for the other.
            var (even, odd, i) = (Lanes.Zero, Lanes.Zero, part);
            for (; i + step < x.Length; i += 2 * step)
            {
                even += x[i] * y[i];
                odd += x[i + step] * y[i + step];
            }

            even += i < x.Length ? odd + (x[i] * y[i]) : odd;
            for (var lane = 0; lane < Lanes.Count; lane++)
            {
                total += even[lane];
            }
        }

        for (var i = whole; i < first.Length; i++)
        {
            total += first[i] * second[i];
        }

        return total;
    }

    /// <summary>target = keep x target + factor x source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(Span<double> target, double keep, ReadOnlySpan<double> source, double factor)
    {
        var y = MemoryMarshal.Cast<double, Lanes>(target);
        var x = MemoryMarshal.Cast<double, Lanes>(source)[..y.Length];
        Lanes keeps = new(keep), factors = new(factor);
        for (var i = 0; i < y.Length; i++)
        {
            y[i] = (y[i] * keeps) + (x[i] * factors);
        }

        for (var i = y.Length * Lanes.Count; i < target.Length; i++)
        {
            target[i] = (target[i] * keep) + (source[i] * factor);
        }
    }

    public static void Add(Span<double> target, ReadOnlySpan<double> source, double factor) => Combine(target, 1, source, factor);

    /// <summary>
    /// Adds factors[j] x sources[j] for each j in turn, leaving out those of 0, in a quarter of the passes over the target.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddEach(Span<double> target, double[][] sources, ReadOnlySpan<double> factors)
    {
        Span<int> waiting = stackalloc int[4];
        var count = 0;
        for (var j = 0; j < factors.Length; j++)
        {
            waiting[count] = j;
            if (factors[j] != 0 && ++count == waiting.Length)
            {
                AddFour(target, sources, factors, waiting);
                count = 0;
            }
        }

        foreach (var j in waiting[..count])
        {
            Add(target, sources[j], factors[j]);
        }
    }

    public static void Scale(Span<double> target, double factor) => Combine(target, factor, target, 0);

    /// <summary>Multiplies row by row. The product may be written over either factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<double> first, ReadOnlySpan<double> second, Span<double> product)
    {
        var z = MemoryMarshal.Cast<double, Lanes>(product);
        var x = MemoryMarshal.Cast<double, Lanes>(first);
        var y = MemoryMarshal.Cast<double, Lanes>(second);
        for (var i = 0; i < z.Length; i++)
        {
            z[i] = x[i] * y[i];
        }

        for (var i = z.Length * Lanes.Count; i < product.Length; i++)
        {
            product[i] = first[i] * second[i];
        }
    }

    public static double[] Product(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var product = new double[first.Length];
        Multiply(first, second, product);
        return product;
    }

    /// <summary>
    /// Centres finite values and scales them to length 1, so that the dot product of two columns is their correlation.
    /// Values without scatter become 0.
    /// </summary>
    /// <returns>The moments that they had.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Moments Standardise(Span<double> values)
    {
        var moments = Moments.Of(values);
        var (mean, std, factor) = moments.Std > 0 ? (moments.Mean, moments.Std, 1 / Math.Sqrt(values.Length - 1)) : (0, 1, 0);
        foreach (ref var x in values)
        {
            x = (x - mean) / std * factor;
        }

        return moments;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddFour(Span<double> target, double[][] sources, ReadOnlySpan<double> factors, ReadOnlySpan<int> which)
    {
        var y = MemoryMarshal.Cast<double, Lanes>(target);
        var a = MemoryMarshal.Cast<double, Lanes>(sources[which[0]])[..y.Length];
        var b = MemoryMarshal.Cast<double, Lanes>(sources[which[1]])[..y.Length];
        var c = MemoryMarshal.Cast<double, Lanes>(sources[which[2]])[..y.Length];
        var d = MemoryMarshal.Cast<double, Lanes>(sources[which[3]])[..y.Length];
        Lanes ofA = new(factors[which[0]]), ofB = new(factors[which[1]]);
        Lanes ofC = new(factors[which[2]]), ofD = new(factors[which[3]]);
        for (var i = 0; i < y.Length; i++)
        {
            y[i] = y[i] + (a[i] * ofA) + (b[i] * ofB) + (c[i] * ofC) + (d[i] * ofD);
        }

        var whole = y.Length * Lanes.Count;
        for (var k = 0; k < which.Length && whole < target.Length; k++)
        {
            Add(target[whole..], sources[which[k]].AsSpan(whole), factors[which[k]]);
        }
    }
}
