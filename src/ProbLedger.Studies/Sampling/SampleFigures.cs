using System.Buffers;
using ProbLedger.Numerics.Statistics;
using ProbLedger.Studies.Analyses;
using ProbLedger.Studies.Definitions;
using ProbLedger.Studies.Results;
using ProbLedger.Studies.Robustness;
using ProbLedger.Studies.Surrogates;

namespace ProbLedger.Studies.Sampling;

/// <summary>Turns a sample into the figures of a result.</summary>
internal static class SampleFigures
{
    // The outer two are those of a normal distribution's three-sigma limits.
    private static readonly double[] Probabilities = [0.00135, 0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99, 0.99865];

    /// <summary>Beyond this many varying inputs and outputs, their pairs are too many to record.</summary>
    private const int MostEvaluated = 500;

    /// <summary>With the robustness evaluation.</summary>
    public static async Task<Figures> OfAsync(Analysis analysis, SampleOutcome outcome, Placement placement)
    {
        // When the design varies too, a share of the samples is no probability of anything.
        var (problem, ofScatter) = (analysis.Problem, Method.Of(analysis.Plan).EstimatesFailure(analysis.Plan));
        var figures = Of(problem, outcome, ofScatter, analysis.Surroundings.Jobs);
        figures = problem.StandIn is { } standIn
            ? SurrogateDoubt.Widen(figures, problem, standIn, [.. outcome.Head.Skip(problem.Varying.Count)])
            : figures;
        figures = figures with
        {
            Findings = [.. CountFindings.Of(problem, outcome.Tally, figures)],
            Convergence = placement == Placement.Imported ? null : Convergence.Of(problem, outcome, ofScatter),
        };
        if (outcome.Head.Count > MostEvaluated)
        {
            return figures;
        }

        var (head, inputs) = (outcome.Head.Select(Thinned).ToList(), problem.Varying.Count);
        var nominal = ofScatter && problem.Solved.Count == 0 && placement != Placement.Imported
            ? await NominalAsync(analysis)
            : null;
        var sample = new RobustnessSample(
            [.. problem.Varying.Select((input, i) => new SampledInput(input.Name, head[i], input.Distribution))],
            [.. problem.Outputs.Select((name, i) => new SampledOutput(name, head[inputs + i])
            {
                Lower = problem.Limits[i]?.Lower,
                Upper = problem.Limits[i]?.Upper,
                Nominal = nominal?[inputs + i] is { } value && double.IsFinite(value) ? value : null,
            })],
            placement, ofScatter)
        { Copula = problem.Copula };
        var (evaluation, findings) = Evaluation.Of(sample, analysis.Surroundings.Jobs);
        return figures with { Robustness = evaluation, Findings = [.. figures.Findings, .. findings] };
    }

    /// <summary>The statistics and failure probabilities alone.</summary>
    public static Figures Of(Problem problem, SampleOutcome outcome, bool estimatesFailure, int jobs)
    {
        var (head, tally) = outcome;
        var described = new VariableFigures[head.Count];
        Threads.For(head.Count, jobs, column => described[column] = Describe(problem, column, head[column], tally) with
        {
            Quantiles = Quantiles(head[column]),
        });
        return new(tally.Samples, tally.FailedCalls)
        {
            HeadSamples = tally.Samples > head[0].Length ? head[0].Length : null,
            Inputs = [.. problem.Inputs.Where(input => input.Role == InputRole.Random || input.Value is null).Select(input =>
                input.Value is { } value
                    ? new VariableFigures(input.Name, value) { Std = 0, Min = value, Max = value }
                    : described.First(figures => figures.Name == input.Name))],
            Outputs = [.. tally.Outputs.Select((output, i) => described[problem.Varying.Count + i] with
            {
                Failure = estimatesFailure && problem.Limits[i] is { } limit
                    ? Failure(output.Below + output.Above, tally.Samples - output.Moments.Count, tally.Samples, limit)
                    : null,
            })],
            Failure = estimatesFailure && problem.Limits.Any(limit => limit is not null)
                ? Failure(tally.Outside, tally.Unjudged, tally.Samples, problem.Study.RequirementOn(Requirement.System))
                : null,
        };
    }

    private static VariableFigures Describe(Problem problem, int column, double[] values, Tally tally)
    {
        if (column - problem.Varying.Count is >= 0 and var output)
        {
            return VariableFigures.Of(
                problem.Outputs[output], tally.Outputs[output].Moments) with
            { Histogram = tally.Outputs[output].Histogram };
        }

        var moments = Moments.Of(values);
        return VariableFigures.Of(problem.Varying[column].Name, moments) with
        {
            Histogram = moments.Count == 0 ? null : Histogram.Spanning(moments).Of(values),
        };
    }

    // Evenly spaced rows and not the first, since a file may be sorted.
    private static double[] Thinned(double[] values) => values.Length <= SampleRun.HeadSamples ? values
        : [.. Enumerable.Range(0, SampleRun.HeadSamples).Select(row =>
            values[(long)row * values.Length / SampleRun.HeadSamples])];

    private static async Task<double[]> NominalAsync(Analysis analysis) => (await analysis.Evaluator.EvaluateAsync(
        new(1, 1, [.. analysis.Problem.Varying.Select(input => new[] { input.Distribution!.Mean })]))).Row(1);

    private static SampleQuantile[] Quantiles(double[] values)
    {
        var (sorted, count) = (ArrayPool<double>.Shared.Rent(values.Length), 0);
        foreach (var value in values)
        {
            // Sorting leaves the order of -0 and 0 open.
            sorted[count] = value + 0.0;
            count += double.IsNaN(value) ? 0 : 1;
        }

        Sort(sorted.AsSpan(0, count));
        var quantiles = Array.ConvertAll(Probabilities, probability => SampleQuantile.Of(sorted.AsSpan(0, count), probability));
        ArrayPool<double>.Shared.Return(sorted);
        return quantiles;
    }

    // The runtime's sort is slow until it has been compiled twice, but a long column cannot spare the memory for ours.
    private static void Sort(Span<double> values)
    {
        if (values.Length > SampleRun.HeadSamples)
        {
            values.Sort();
            return;
        }

        var unsorted = values.ToArray();
        var order = Ranking.Order(unsorted);
        for (var place = 0; place < order.Length; place++)
        {
            values[place] = unsorted[order[place]];
        }
    }

    private static FailureEstimate Failure(long outside, long empty, long samples, Requirement? requirement) =>
        FailureEstimate.Counted(outside + empty, samples, requirement?.Target()) with
        {
            WithoutFailedRuns = empty > 0 && empty < samples ? (double)outside / (samples - empty) : null,
        };
}
