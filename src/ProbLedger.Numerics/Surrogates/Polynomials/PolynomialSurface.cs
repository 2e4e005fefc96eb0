using System.Runtime.CompilerServices;
using ProbLedger.Numerics.Statistics;
using ProbLedger.Numerics.Surrogates.Training;

namespace ProbLedger.Numerics.Surrogates.Polynomials;

/// <summary>A least-squares polynomial with every term up to a total order.</summary>
/// <param name="Degrees">The highest power of each input: the order, or less where the runs have too few levels.</param>
/// <param name="Weights">Of the terms of a Chebyshev basis, in coded units. People read <see cref="Coefficients"/>.</param>
public sealed record PolynomialSurface(int Order, Coding[] Inputs, Coding Output, int[] Degrees, double[] Weights) : Surrogate
{
    public const int MostTerms = 2000;

    /// <summary>Runs times terms squared. Beyond it, a subset of the runs is fitted.</summary>
    public const long MostWork = 20_000_000_000;

    internal ChebyshevBasis Basis => field ??= new(Order, Degrees);

    /// <summary>(inputs + order)! / (inputs! order!), which is also the fewest runs; at most <c>long.MaxValue</c>.</summary>
    public static long Terms(int inputs, int order)
    {
        Int128 terms = 1;
        for (var k = 1; k <= Math.Min(inputs, order) && terms < long.MaxValue; k++)
        {
            terms = terms * ((long)Math.Max(inputs, order) + k) / k;
        }

        return long.CreateSaturating(terms);
    }

    /// <summary>Null unless it is beyond the limit.</summary>
    public static string? TooLarge(int inputs, int order) => Terms(inputs, order) is > MostTerms and var terms
        ? $"A polynomial of order {order} in {inputs} inputs has {(terms == long.MaxValue ? "over " : "")}{terms} terms, "
            + $"and the limit is {MostTerms}. Lower the order, or use fewer inputs."
        : null;

    /// <exception cref="SurrogateException">Too few runs or too many terms, or the runs cannot tell two terms apart.</exception>
    public static SurrogateFit Fit(TrainingSet runs, int order)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(order);
        var inputs = runs.Inputs.Count(column => Coding.Of(column).HalfRange > 0);
        var terms = TooLarge(inputs, order) is { } complaint ? throw new SurrogateException(complaint) : Terms(inputs, order);
        var most = int.CreateSaturating(MostWork / (terms * terms));
        return Subsets.FitAtMost(runs, most, part => PolynomialRegression.Fit(part, order));
    }

    public override string Describe() => $"polynomial of order {Order}";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double[] Predict(IReadOnlyList<double[]> inputs)
    {
        var predictions = new double[inputs.Count == 0 ? 0 : inputs[0].Length];
        var columns = ChebyshevBasis.Columns(Weights.Length, predictions.Length);
        for (var first = 0; first < predictions.Length; first += ChebyshevBasis.Block)
        {
            var block = predictions.AsSpan(first, Math.Min(ChebyshevBasis.Block, predictions.Length - first));
            Basis.Fill(inputs, Inputs, first, block.Length, columns);
            for (var term = 0; term < Weights.Length; term++)
            {
                ColumnAlgebra.Add(block, columns[term], Weights[term]);
            }
        }

        Output.Decode(predictions);
        return predictions;
    }

    /// <summary>
    /// The coefficient of each product of powers in the inputs' own units, by rising degree. Empty where those units put one
    /// beyond the range of a double, as the square of an input near 1e200 does; predictions do not suffer from that.
    /// </summary>
    public IReadOnlyList<(int[] Powers, double Value)> Coefficients()
    {
        var underflows = false;
        var values = Basis.Rebase([.. Weights.Select(weight => weight * Output.HalfRange)], input =>
        {
            var powers = InPowers(Inputs[input], Degrees[input]);
            underflows |= !double.IsNormal(powers[^1][^1]) || !double.IsNormal(powers[^1][^1] * Output.HalfRange);
            return powers;
        });
        values[0] += Output.Centre;
        return underflows || !values.All(double.IsFinite) ? [] : [.. values.Select((value, term) => (Basis.Powers(term), value))];
    }

    // [j][k] is the coefficient of x^j in T_k((x - centre) / half range).
    private static double[][] InPowers(Coding coding, int degree)
    {
        double[][] matrix = [.. Enumerable.Range(0, degree + 1).Select(_ => new double[degree + 1])];
        matrix[0][0] = 1;
        for (var k = 1; k <= degree; k++)
        {
            for (var j = 0; j <= k; j++)
            {
                var product = ((j > 0 ? matrix[j - 1][k - 1] : 0) - (coding.Centre * matrix[j][k - 1])) / coding.HalfRange;
                matrix[j][k] = k == 1 ? product : (2 * product) - matrix[j][k - 2];
            }
        }

        return matrix;
    }
}
