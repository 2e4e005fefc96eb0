using ProbLedger.Numerics.Statistics;

namespace ProbLedger.Numerics.Tests.Statistics;

public class ColumnAlgebraTests
{
    [Fact]
    [Trait("Kind", "Bits")]
    public void Adding_many_columns_gives_the_bits_of_adding_each_in_turn_at_any_length()
    {
        var random = new Random(1);
        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];
        for (var rows = 0; rows <= 33; rows++)
        {
            var (target, factors) = (Draw(rows), Draw(11));
            factors[rows % factors.Length] = 0;
            var sources = Array.ConvertAll(factors, _ => Draw(rows));
            double[] expected = [.. target.Select((start, row) =>
                factors.Index().Aggregate(start, (sum, factor) => sum + (sources[factor.Index][row] * factor.Item)))];

            ColumnAlgebra.AddEach(target, sources, factors);

            Assert.Equal(expected, target);
        }
    }
}
