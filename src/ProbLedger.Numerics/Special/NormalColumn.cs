using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ProbLedger.Numerics.Functions;
using static System.Numerics.Vector;

namespace ProbLedger.Numerics.Special;

/// <summary>
/// The normal quantile over a column, with the same bits as <see cref="StandardNormal"/>. It runs in short loops free of
/// calls, which stay in registers and let the processor overlap more iterations than one long chain of steps does.
/// </summary>
internal static class NormalColumn
{
    private const int BlockLength = 256;

    /// <summary>offset + scale * quantile in place, for probabilities from 2^-53 to 1 - 2^-53.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transform(Span<Lanes> column, double offset, double scale)
    {
        var uniforms = MemoryMarshal.Cast<double, Lanes>(stackalloc double[BlockLength]);
        for (var start = 0; start < column.Length; start += uniforms.Length)
        {
            var block = column.Slice(start, Math.Min(uniforms.Length, column.Length - start));
            block.CopyTo(uniforms);
            if (WideNormalColumn.IsSupported
                ? WideNormalColumn.ToCentralValues(block, uniforms, offset, scale)
                : ToCentralValues(ToDepths(block), uniforms, Create(offset), Create(scale)))
            {
                MendOuterValues(block, uniforms, Create(offset), Create(scale));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<Lanes> ToDepths(Span<Lanes> block)
    {
        foreach (ref var p in block)
        {
            p = p * 4 * (Lanes.One - p);
        }

        Elementary.NegatedLogsOfNormals(block);
        return block;
    }

    /// <summary>Says whether any lane lay outside the central range, as one in a thousand does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool ToCentralValues(Span<Lanes> block, ReadOnlySpan<Lanes> uniforms, Lanes offset, Lanes scale)
    {
        var outer = Vector<long>.Zero;
        for (var i = 0; i < block.Length; i++)
        {
            var w = block[i];
            outer |= StandardNormal.IsOuter(w);
            block[i] = FusedMultiplyAdd(StandardNormal.CentralQuantile(uniforms[i], w), scale, offset);
        }

        return outer != Vector<long>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MendOuterValues(Span<Lanes> block, ReadOnlySpan<Lanes> uniforms, Lanes offset, Lanes scale)
    {
        // The central range ends at a tail of 0.000483. The whole quantile is right anywhere, so a margin does no harm.
        for (var i = 0; i < block.Length; i++)
        {
            if (GreaterThanAny(Abs(uniforms[i] - Create(0.5)), Create(0.4995)))
            {
                block[i] = FusedMultiplyAdd(StandardNormal.Quantile(uniforms[i]), scale, offset);
            }
        }
    }
}
