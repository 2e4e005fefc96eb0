using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Numerics.Vector;

namespace ProbLedger.Numerics.Functions;

// ln x = k ln 2 + 2 atanh s, with x = 2^k (1 + f), 1 + f between sqrt(1/2) and sqrt(2), and s = f / (2 + f).
public static partial class Elementary
{
    internal const long BitsOfOne = 0x3FF0000000000000;
    internal const long BitsOfRootHalf = 0x3FE6A09E667F3BCD;
    internal const long FractionBits = 0x000FFFFFFFFFFFFF;
    internal const double TwoTo52 = 4503599627370496.0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x) => WithLogLimits(x, LogOfParts(SplitAny(x, out var k), k, k * Ln2Low));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log1P(Lanes x)
    {
        var sum = Wide.Sum(Lanes.One, x);
        var result = LogOfParts(Split(sum.High, out var k), k, FusedMultiplyAdd(k, Create(Ln2Low), sum.Low / sum.High));
        return ConditionalSelect(Vector.Equals(x, Lanes.Zero), x, WithLogLimits(sum.High, result));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Log10(Lanes x) =>
        WithLogLimits(x, (WideLog(x) * Wide.Constant(0.4342944819032518, 1.098319650216765e-17)).Rounded);

    /// <summary>The same bits as <see cref="Log(Lanes)"/>, sooner, where x is known to be positive, finite and normal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Lanes LogOfNormal(Lanes x) => LogOfParts(Split(x, out var k), k, k * Ln2Low);

    /// <summary>-<see cref="LogOfNormal"/> in place. Each division runs while the value before it is being finished.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void NegatedLogsOfNormals(Span<Lanes> column)
    {
        var f = Split(column.IsEmpty ? Lanes.One : column[0], out var k);
        var s = Ratio(f);
        for (var i = 0; i < column.Length; i++)
        {
            var nextF = Split(column[i + 1 < column.Length ? i + 1 : i], out var nextK);
            var nextS = Ratio(nextF);
            column[i] = -LogOfParts(f, s, k, k * Ln2Low);
            f = nextF;
            k = nextK;
            s = nextS;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Split(Lanes x, out Lanes k)
    {
        var bits = AsVectorInt64(x) + Create(BitsOfOne - BitsOfRootHalf);
        k = (AsVectorDouble(bits >>> 52) | Create(TwoTo52)) - Create(TwoTo52 + 1023);
        return AsVectorDouble((bits & Create(FractionBits)) + Create(BitsOfRootHalf)) - Lanes.One;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes SplitAny(Lanes x, out Lanes k)
    {
        var subnormal = LessThan(x, Create(Exact.SmallestNormal));
        var f = Split(ConditionalSelect(subnormal, x * TwoTo52, x), out k);
        k -= AsVectorDouble(subnormal) & Create(52.0);
        return f;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Ratio(Lanes f) => f / (f + Create(2.0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes LogOfParts(Lanes f, Lanes k, Lanes correction) => LogOfParts(f, Ratio(f), k, correction);

    // 2 s = f - s f, so the exact f leads and the rounding of s touches only a term a fifth of its size.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes LogOfParts(Lanes f, Lanes s, Lanes k, Lanes correction)
    {
        var square = s * s;
        var rest = FusedMultiplyAdd(s, FusedMultiplyAdd(square, Polynomials.Log(square), -f), correction);
        return FusedMultiplyAdd(k, Create(Ln2), f + rest);
    }

    /// <summary>ln x to some 64 bits for positive finite x, since a power multiplies its error by up to 745.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Wide WideLog(Lanes x)
    {
        var f = SplitAny(x, out var k);
        var s = Wide.Of(f) / Wide.OrderedSum(Create(2.0), f);
        var square = s * s;
        var series = Wide.OrderedSum(
            Create(0.6666666666666666),
            FusedMultiplyAdd(square.High, Polynomials.WideLog(square.High), Create(3.700743415417188e-17)));
        var fraction = new Wide(s.High * 2, s.Low * 2) + square * s * series;
        return (Wide.Of(k) * Wide.Constant(Ln2, Ln2Low) + fraction).Normalised();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes WithLogLimits(Lanes x, Lanes result)
    {
        var limit = ConditionalSelect(Vector.Equals(x, Lanes.Zero), Create(double.NegativeInfinity), Create(double.NaN));
        result = ConditionalSelect(Vector.Equals(x, Create(double.PositiveInfinity)), x, result);
        return ConditionalSelect(GreaterThan(x, Lanes.Zero), result, limit);
    }
}
