using System.Runtime.CompilerServices;
using static ProbLedger.Numerics.Formulas.Kernels;

namespace ProbLedger.Numerics.Formulas;

/// <summary>Where a loop reads one argument: a run of vectors, or with a step of 0 the same vector again and again.</summary>
internal readonly record struct Source(int Start, int Step);

/// <summary>An operator or function of the formula language, as a loop over columns.</summary>
internal abstract class Operation(int arity)
{
    public static Operation Negate { get; } = Of<Negation>(1);

    public static Operation Not { get; } = Of<Denial>(1);

    public static Operation Finite { get; } = Of<FiniteOrMissing>(1);

    public static Operation Square { get; } = Of<Squared>(1);

    public static Operation Cube { get; } = Of<Cubed>(1);

    public static Operation Power { get; } = Of<Raised>(2);

    public static Dictionary<string, Operation> Operators { get; } = new()
    {
        ["+"] = Of<Sum>(2),
        ["-"] = Of<Difference>(2),
        ["*"] = Of<Product>(2),
        ["/"] = Of<Quotient>(2),
        ["^"] = Power,
        ["**"] = Power,
        ["<"] = Of<Less>(2),
        ["<="] = Of<LessOrEqual>(2),
        [">"] = Of<Greater>(2),
        [">="] = Of<GreaterOrEqual>(2),
        ["=="] = Of<Equal>(2),
        ["!="] = Of<Unequal>(2),
        ["and"] = Of<Both>(2),
        ["or"] = Of<Either>(2),
    };

    public static Dictionary<string, Operation> Functions { get; } = new()
    {
        ["if"] = Of<Choice>(3),
        ["min"] = Of<Least>(2),
        ["max"] = Of<Greatest>(2),
        ["sqrt"] = Of<Sqrt>(1),
        ["abs"] = Of<Abs>(1),
        ["exp"] = Of<Exp>(1),
        ["ln"] = Of<Ln>(1),
        ["log10"] = Of<Log10>(1),
        ["sin"] = Of<Sin>(1),
        ["cos"] = Of<Cos>(1),
        ["tan"] = Of<Tan>(1),
        ["asin"] = Of<Asin>(1),
        ["acos"] = Of<Acos>(1),
        ["atan"] = Of<Atan>(1),
        ["atan2"] = Of<Atan2>(2),
        ["sinh"] = Of<Sinh>(1),
        ["cosh"] = Of<Cosh>(1),
        ["tanh"] = Of<Tanh>(1),
        ["floor"] = Of<Floor>(1),
        ["ceil"] = Of<Ceiling>(1),
        ["round"] = Of<Round>(1),
        ["sign"] = Of<Sign>(1),
    };

    public int Arity => arity;

    public abstract void Run(Span<Lanes> memory, Source a, Source b, Source c, int target, int count);

    /// <summary>The cheaper operation that gives the same bits as <see cref="Power"/> with this exponent, if any.</summary>
    public static Operation? PowerOf(double exponent) => exponent == 2 ? Square : exponent == 3 ? Cube : null;

    /// <summary>The same loop on a single point, so that constants get the bits that columns get.</summary>
    public double Apply(ReadOnlySpan<double> arguments)
    {
        Span<Lanes> memory = [new(arguments[0]), new(arguments[Math.Min(1, arguments.Length - 1)]), new(arguments[^1])];
        Run(memory, new(0, 0), new(1, 0), new(2, 0), 0, 1);
        return memory[0][0];
    }

    private static Loop<TKernel> Of<TKernel>(int arity)
        where TKernel : struct, IKernel => new(arity);

    private sealed class Loop<TKernel>(int arity) : Operation(arity)
        where TKernel : struct, IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Run(Span<Lanes> memory, Source a, Source b, Source c, int target, int count)
        {
            // The slices check the bounds once, so that the loop need not.
            ref var x = ref memory.Slice(a.Start, ((count - 1) * a.Step) + 1)[0];
            ref var y = ref memory.Slice(b.Start, ((count - 1) * b.Step) + 1)[0];
            ref var z = ref memory.Slice(c.Start, ((count - 1) * c.Step) + 1)[0];
            nint stepX = a.Step, stepY = b.Step, stepZ = c.Step;
            foreach (ref var result in memory.Slice(target, count))
            {
                result = TKernel.Apply(x, y, z);
                x = ref Unsafe.Add(ref x, stepX);
                y = ref Unsafe.Add(ref y, stepY);
                z = ref Unsafe.Add(ref z, stepZ);
            }
        }
    }
}
