using static ProbLedger.Numerics.Statistics.ColumnAlgebra;

namespace ProbLedger.Numerics.MomentMethod;

/// <summary>Hoeffding's decomposition of a quadratic: a part for each independent group, and one for each pair of them.</summary>
internal static class VarianceShares
{
    /// <returns>The mean less the constant, the variance, and its shares if it is above 0.</returns>
    public static (double Shift, double Variance, GroupEffect[] Effects) Of(InputSpace space, Quadratic y)
    {
        var (groups, r) = (space.Groups, space.Correlations);

        // With W = A R, the mean is tr W, and the products of two groups have the variance 4 Σ W(i, j) W(j, i).
        var w = Quadratic.Zeros(y.Count, y.Count);
        var (shift, variance, effects) = (0.0, 0.0, new GroupEffect[groups.Count]);
        for (var i = 0; i < y.Count; i++)
        {
            AddEach(w[i], r, y.Matrix[i]);
            shift += w[i][i];
        }

        for (var g = 0; g < groups.Count; g++)
        {
            var (group, within, shared) = (groups[g], 0.0, 0.0);
            foreach (var i in group)
            {
                for (var j = 0; j < y.Count; j++)
                {
                    var term = w[i][j] * w[j][i];
                    (within, shared) = Array.IndexOf(group, j) >= 0 ? (within + term, shared) : (within, shared + 4 * term);
                }
            }

            var main = Math.Max(0, Main(space, group, y.Over(group), within));
            effects[g] = new(group, main, main + Math.Max(0, shared));
            variance += main + Math.Max(0, shared) / 2;
        }

        // Terms can cancel wholly, as for a - b at a correlation of 1, or the square of a coin's toss.
        return variance <= 1e-14 ? (shift, 0, [])
            : (shift, variance, Array.ConvertAll(effects, part =>
                new GroupEffect(part.Inputs, part.Main / variance, part.Total / variance)));
    }

    private static double Main(InputSpace space, int[] group, Quadratic own, double traceOfSquare)
    {
        if (group.Length == 1)
        {
            return Cumulants.Expected([.. space.Inputs[group[0]].Moments], own.Slopes[0], own.Matrix[0][0], 2);
        }

        var linear = Dot(own.Slopes, Array.ConvertAll(group, i => Dot(own.Slopes, Quadratic.Pick(space.Correlations[i], group))));
        var flat = new Quadratic(0, own.Slopes, Quadratic.Zeros(group.Length, group.Length));
        if (Array.TrueForAll(group, input => space.Inputs[input].IsNormal)
            || (own with { Slopes = new double[group.Length] }).Size == 0)
        {
            return linear + 2 * traceOfSquare;
        }

        // The rule supplies only what the curvature adds, so most of its error cancels.
        var rule = JointRule.Over(space, group);
        return linear + Variance(own) - Variance(flat);

        double Variance(Quadratic part) =>
            rule.Expect(part.AtColumns(rule.Z)) is var (first, second) ? second - first * first : 0;
    }
}
