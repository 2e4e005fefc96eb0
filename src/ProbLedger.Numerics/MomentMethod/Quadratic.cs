using ProbLedger.Numerics.Statistics;

namespace ProbLedger.Numerics.MomentMethod;

/// <summary>Constant + Slopes z + z' Matrix z, with a symmetric matrix. Its arrays are never changed.</summary>
public sealed record Quadratic(double Constant, double[] Slopes, double[][] Matrix)
{
    public int Count => Slopes.Length;

    /// <summary>Its largest coefficient but the constant: a unit in which powers neither overflow nor underflow.</summary>
    public double Size
    {
        get
        {
            var size = 0.0;
            for (var i = 0; i < Count; i++)
            {
                size = Math.Max(size, Math.Abs(Slopes[i]));
                foreach (var entry in Matrix[i])
                {
                    size = Math.Max(size, Math.Abs(entry));
                }
            }

            return size;
        }
    }

    public double At(double[] z)
    {
        var sum = 0.0;
        for (var i = 0; i < Count; i++)
        {
            sum += z[i] == 0 ? 0 : z[i] * (Slopes[i] + ColumnAlgebra.Dot(Matrix[i], z));
        }

        return Constant + sum;
    }

    internal static double[][] Zeros(int rows, int columns)
    {
        var zeros = new double[rows][];
        for (var i = 0; i < rows; i++)
        {
            zeros[i] = new double[columns];
        }

        return zeros;
    }

    internal static double[] Pick(double[] values, int[] places)
    {
        var picked = new double[places.Length];
        for (var i = 0; i < places.Length; i++)
        {
            picked[i] = values[places[i]];
        }

        return picked;
    }

    internal bool Uses(int input) => Slopes[input] != 0 || Array.Exists(Matrix[input], entry => entry != 0);

    /// <summary>(This - origin) / unit.</summary>
    internal Quadratic From(double origin, double unit) => new(
        (Constant - origin) / unit, Array.ConvertAll(Slopes, slope => slope / unit),
        Array.ConvertAll(Matrix, row => Array.ConvertAll(row, entry => entry / unit)));

    /// <summary>In these inputs alone, with the others at 0.</summary>
    internal Quadratic Over(int[] inputs) =>
        new(Constant, Pick(Slopes, inputs), Array.ConvertAll(inputs, input => Pick(Matrix[input], inputs)));

    /// <summary>In u, where z = map u.</summary>
    internal Quadratic Through(double[][] map)
    {
        var (slopes, matrix) = (new double[Count], Zeros(Count, Count));
        for (var i = 0; i < Count; i++)
        {
            var row = new double[Count];
            ColumnAlgebra.Add(slopes, map[i], Slopes[i]);
            ColumnAlgebra.AddEach(row, map, Matrix[i]);
            for (var j = 0; j < Count; j++)
            {
                AddUnlessZero(matrix[j], row, map[i][j]);
            }
        }

        return new(Constant, slopes, matrix);
    }

    /// <summary>Its values at many points, given a column for each input. The skipped input counts as 0.</summary>
    internal double[] AtColumns(double[][] z, int skipped = -1)
    {
        var (values, factor) = (new double[z[0].Length], new double[z[0].Length]);
        var row = new double[Count];
        Array.Fill(values, Constant);
        for (var i = 0; i < Count; i++)
        {
            if (i != skipped)
            {
                Array.Fill(factor, Slopes[i]);
                for (var j = 0; j <= i; j++)
                {
                    row[j] = j == skipped ? 0 : j == i ? Matrix[i][i] : 2 * Matrix[i][j];
                }

                ColumnAlgebra.AddEach(factor, z, row.AsSpan(0, i + 1));
                ColumnAlgebra.Multiply(factor, z[i], factor);
                ColumnAlgebra.Add(values, factor, 1);
            }
        }

        return values;
    }

    /// <summary>Its slope along one input where that input is 0, at many points.</summary>
    internal double[] SlopesAtColumns(double[][] z, int along)
    {
        var slopes = new double[z[0].Length];
        Array.Fill(slopes, Slopes[along]);
        var row = Array.ConvertAll(Matrix[along], entry => 2 * entry);
        row[along] = 0;
        ColumnAlgebra.AddEach(slopes, z, row);
        return slopes;
    }

    internal static void AddUnlessZero(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        if (factor != 0)
        {
            ColumnAlgebra.Add(target, source, factor);
        }
    }
}
