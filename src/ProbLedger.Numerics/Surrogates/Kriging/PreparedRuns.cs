using ProbLedger.Numerics.Statistics;

namespace ProbLedger.Numerics.Surrogates.Kriging;

/// <summary>A training set centred and scaled, without constant inputs and duplicates, and small enough to fit.</summary>
internal sealed class PreparedRuns
{
    public PreparedRuns(TrainingSet runs, int order)
    {
        Moments[] inputs = [.. runs.Inputs.Select((column, i) => Spread(column, runs.Names[i]))];
        var count = runs.Output.Length;
        Output = Spread(runs.Output, "The output");
        Centres = [.. inputs.Select(each => each.Mean)];

        // An input that differs only in its last digits is a constant that was rounded in different ways.
        Scales = [.. inputs.Select(each => each.Max - each.Min > 1e-15 * Math.Abs(each.Mean) ? each.Std : 0)];
        var columns = GaussianProcess.Standardise(runs.Inputs, Centres, Scales, 0, count);
        double[] output = [.. runs.Output.Select(y => Output.Std > 0 ? (y - Output.Mean) / Output.Std : 0)];
        if (columns.Length == 0 && count > 1)
        {
            throw new SurrogateException("No input varies among the runs. Fit to runs at different points.");
        }

        Representatives = Duplicates.Redundant(columns, output);
        var distinct = Duplicates.Distinct(Representatives);
        double[][] merged = [.. columns.Select(column => Observations.Pick(column, distinct))];
        var places = Duplicates.Distinct(Duplicates.AtOnePlace(merged, distinct.Length)).Length;
        RequireEnough(places, count > 1 ? columns.Length : inputs.Length, order);
        RepeatsDisagree = distinct.Length > places;
        Rows = distinct.Length <= GaussianProcess.MostRuns ? distinct
            : [.. SpreadSubset.Of(merged, GaussianProcess.MostRuns).Select(i => distinct[i])];
        Fitted = new([.. columns.Select(column => Observations.Pick(column, Rows))], Observations.Pick(output, Rows), order);

        Names = [.. runs.Names.Where((_, i) => Scales[i] > 0)];
        var constant = runs.Names.Where((_, i) => Scales[i] == 0).ToList();
        var dropped = Trend.TermCount(columns.Length, order) - Fitted.Terms.Length;
        Note(constant.Count > 0, $"Left out because the runs do not vary them: {string.Join(", ", constant)}.");
        Note(distinct.Length < count,
            $"Merged {count - distinct.Length} of the {count} runs with others at the same point, or very nearly.");
        Note(RepeatsDisagree, "Runs with the same inputs have different outputs, so the output is taken to be noisy.");
        Note(Rows.Length < distinct.Length,
            $"Fitted to a well-spread subset of {Rows.Length} of the {distinct.Length} runs, and tested on the rest too.");
        Note(dropped > 0, $"Left out {dropped} of the trend's terms, which these runs cannot tell from the others.");
    }

    /// <summary>Of the inputs that vary.</summary>
    public string[] Names { get; }

    public Moments Output { get; }

    public double[] Centres { get; }

    /// <summary>0 for a constant input.</summary>
    public double[] Scales { get; }

    /// <summary>For each run, the one that it was merged with, or itself.</summary>
    public int[] Representatives { get; }

    /// <summary>The runs in <see cref="Fitted"/>, ascending.</summary>
    public int[] Rows { get; }

    public Observations Fitted { get; }

    public bool RepeatsDisagree { get; }

    public List<string> Notes { get; } = [];

    private static Moments Spread(double[] values, string name) =>
        Moments.Of(values) is var moments && double.IsFinite(moments.Max - moments.Min) ? moments
        : throw new SurrogateException($"{name} spans more than a number can hold. Give it in larger units.");

    private static void RequireEnough(int places, int inputs, int order)
    {
        var fewest = GaussianProcess.FewestRuns(inputs, order);
        if (GaussianProcess.TooLarge(inputs, order) is { } complaint)
        {
            throw new SurrogateException(complaint);
        }

        if (places < fewest)
        {
            throw new SurrogateException($"A Gaussian process in {inputs} varying input{(inputs == 1 ? "" : "s")} with a trend "
                + $"of order {order} needs at least {fewest} runs at different points, and has {places}. "
                + (order > 0 ? "Add runs, or lower the trend." : "Add runs."));
        }
    }

    private void Note(bool applies, string note)
    {
        if (applies)
        {
            Notes.Add(note);
        }
    }
}
