using ProbLedger.Numerics.Functions;
using ProbLedger.Numerics.Statistics;

namespace ProbLedger.Numerics.MomentMethod;

/// <summary>
/// A quadrature rule in independent standard space for correlated inputs that are not all normal, whose joint moments
/// have no closed form: an even grid up to four continuous inputs, else fixed quasi-random points.
/// </summary>
/// <param name="Z">A column for each of the inputs.</param>
internal sealed record JointRule(double[] Weights, double[][] Z)
{
    private const double Radius = 9;
    private const int Blocks = 16;

    /// <param name="inputs">Whole groups. With none, the rule is a single point.</param>
    public static JointRule Over(InputSpace space, int[] inputs)
    {
        if (inputs.Length == 0)
        {
            return new([1], []);
        }

        var isGrid = inputs.Length <= 4 && !Array.Exists(inputs, input => space.Inputs[input].IsDiscrete);

        // The quasi-random points are spread wider than the inputs, since the higher moments lie in the tails.
        var variance = isGrid ? double.PositiveInfinity : 1 + 1.2 / Math.Sqrt(inputs.Length);
        var u = isGrid ? Grid(inputs.Length) : Scattered(space, inputs.Length, Math.Sqrt(variance));
        var (weights, z) = (new double[u[0].Length], Quadratic.Zeros(inputs.Length, u[0].Length));
        for (var i = 0; i < inputs.Length; i++)
        {
            ColumnAlgebra.Add(weights, ColumnAlgebra.Product(u[i], u[i]), (1 / variance - 1) / 2);
            var row = space.Factor[inputs[i]];
            ColumnAlgebra.AddEach(z[i], u, Array.ConvertAll(inputs, input => row[input]));
            space.Inputs[inputs[i]].FromScores(z[i]);
        }

        weights = Array.ConvertAll(weights, Elementary.Exp);
        ColumnAlgebra.Scale(weights, 1 / weights.Aggregate((a, b) => a + b));
        return new(weights, z);
    }

    /// <summary>The mean and the mean square of a column.</summary>
    public (double First, double Second) Expect(double[] values) =>
        (ColumnAlgebra.Dot(Weights, values), ColumnAlgebra.Dot(Weights, ColumnAlgebra.Product(values, values)));

    private static double[][] Grid(int dimensions)
    {
        var spacing = dimensions switch { 2 => 0.2, 3 => 0.6, _ => 1.0 };
        var last = (int)(Radius / spacing);
        List<double>[] columns = [.. Enumerable.Range(0, dimensions).Select(_ => new List<double>())];
        Extend(new double[dimensions], 0, Radius * Radius);
        return Array.ConvertAll(columns, column => column.ToArray());

        void Extend(double[] point, int dimension, double room)
        {
            for (var i = 0; i < dimensions && dimension == dimensions; i++)
            {
                columns[i].Add(point[i]);
            }

            for (var node = -last; node <= last && dimension < dimensions; node++)
            {
                var u = point[dimension] = node * spacing;
                if (u * u <= room)
                {
                    Extend(point, dimension + 1, room - u * u);
                }
            }
        }
    }

    private static double[][] Scattered(InputSpace space, int dimensions, double spread)
    {
        var columns = Quadratic.Zeros(dimensions, Blocks * InputSpace.BlockRows);
        for (var i = 0; i < dimensions; i++)
        {
            space.FillScores(i, 0, columns[i]);
            ColumnAlgebra.Scale(columns[i], spread);
        }

        return columns;
    }
}
