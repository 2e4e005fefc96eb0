using System.Text.Json.Nodes;
using ProbLedger.Numerics.Sampling;
using ProbLedger.Numerics.Surrogates;
using ProbLedger.Numerics.Surrogates.Choosing;
using ProbLedger.Studies.Analyses;
using ProbLedger.Studies.Definitions;
using ProbLedger.Studies.Reading;
using ProbLedger.Studies.Results;
using ProbLedger.Studies.Sampling;
using ProbLedger.Studies.Surrogates;

namespace ProbLedger.Studies.Methods.Surrogates;

/// <summary>Fits each output to the samples of another analysis, or to a Latin hypercube of its own.</summary>
public abstract class SurrogateMethod : Method
{
    private const int RunsForEachInput = 10, FewestOfFormulas = 200;

    private static readonly string[] SamplingKeys = ["samples", "over", "at", "vary", "using"];

    public static IReadOnlyList<SurrogateMethod> Families { get; } =
        [new PolynomialMethod(), new GaussianProcessMethod(), new RadialBasisMethod(), new NeuralNetworkMethod(),
            new BestSurrogateMethod()];

    public override IReadOnlyList<Key> Keys =>
    [
        new("from", Key.Text, "The analysis whose runs are fitted. Without it, it plans runs of its own."),
        new("samples", Key.Number, "How many runs of its own to make."),
        Over.Key,
        .. FamilyKeys,
    ];

    protected virtual IReadOnlyList<Key> FamilyKeys => [];

    public override JsonObject ReadSettings(Section section, StudyDefinition study)
    {
        var settings = ReadFamily(section);
        if (section.Has("from"))
        {
            foreach (var key in SamplingKeys.Where(section.Has))
            {
                section.Refuse(
                    key, $"the runs of '{section.Text("from")}' are what they are. Move '{key}' there, or remove 'from'");
            }

            return settings;
        }

        var (over, inputs) = Over.ReadVarying(section, study);
        settings["over"] = over;
        settings["samples"] = section.Whole("samples", 1, SampleRun.HeadSamples)
            ?? PlanRuns(inputs, settings, section.RunsSolver(study));
        return settings;
    }

    public override void Check(AnalysisPlan plan, StudyDefinition study, Section section)
    {
        if (section.Scope.Mistakes.Count > 0)
        {
            return;
        }

        var (source, inputs) = (study.Sampling(plan), new Problem(study, plan).Varying.Count);
        var (runs, fewest) =
            (plan.From is null ? OwnRuns(plan) : Of(source).PlannedCalls(source), FewestRuns(inputs, plan.Settings));
        if (TooLarge(inputs, plan.Settings) is { } complaint)
        {
            section.Refuse("method", complaint.TrimEnd('.'));
        }
        else if (inputs == 0 || runs < fewest || (plan.From is null && runs > SampleRun.HeadSamples))
        {
            section.Refuse(plan.From is null ? "samples" : "from", inputs == 0
                ? $"no input varies in '{source.Name}'. "
                    + "Name an analysis that samples; imported inputs must be declared under 'inputs'"
                : $"with {NumberText.Count(inputs, "varying input")} this surrogate needs at least "
                    + $"{NumberText.Count(fewest)} runs, "
                    + $"and {(plan.From is null ? "it plans" : $"'{plan.From}' has")} {NumberText.Count(runs)}. "
                    + "Take more samples, or a simpler surrogate");
        }
    }

    public override Spread SpreadOf(AnalysisPlan plan) => Over.Of(plan);

    public override bool EstimatesFailure(AnalysisPlan plan) => false;

    public override bool CallsModels(AnalysisPlan plan) => PlannedCalls(plan) > 0;

    public override long PlannedCalls(AnalysisPlan plan) => OwnRuns(plan);

    public override async Task<Figures> RunAsync(Analysis analysis)
    {
        var earlier = analysis.Foundations.Runs;
        try
        {
            var (runs, findings) = await ExtendAsync(analysis, earlier ?? await OwnRunsAsync(analysis));
            var figures = await SurrogateFitting.FitAsync(analysis, runs, earlier?.Count ?? 0, set => Fit(set, analysis));
            return figures with
            {
                Findings =
                [.. figures.Findings, .. findings, .. StandIn.Carried(runs.Findings, analysis.Plan.From ?? "")]
            };
        }
        catch (SurrogateException fault)
        {
            throw new NoAnswerException(fault.Message);
        }
    }

    protected static long OwnRuns(AnalysisPlan plan) => (long?)plan.Settings["samples"] ?? 0;

    protected virtual JsonObject ReadFamily(Section section) => [];

    protected abstract long FewestRuns(int inputs, JsonObject settings);

    /// <summary>Why no number of runs would do, so that none is spent.</summary>
    protected virtual string? TooLarge(int inputs, JsonObject settings) => null;

    protected virtual long PlanRuns(int inputs, JsonObject settings, bool runsSolver) =>
        Math.Max(Math.Max(RunsForEachInput * inputs, 2 * FewestRuns(inputs, settings)), runsSolver ? 0 : FewestOfFormulas);

    /// <summary>Adds the runs that the family chooses for itself.</summary>
    protected virtual Task<(TrainingRuns Runs, IReadOnlyList<Finding> Findings)> ExtendAsync(
        Analysis analysis, TrainingRuns runs) =>
        Task.FromResult<(TrainingRuns, IReadOnlyList<Finding>)>((runs, []));

    protected abstract (SurrogateFit Fit, IReadOnlyList<Contender>? Contenders) Fit(TrainingSet runs, Analysis analysis);

    private static async Task<TrainingRuns> OwnRunsAsync(Analysis analysis)
    {
        var (problem, count) = (analysis.Problem, (int)OwnRuns(analysis.Plan));
        var points = new ReorderedLatinHypercube(
            [.. problem.Varying.Select(input => new RandomDraws(analysis.Plan.Seed, "training", input.Name))], count,
            [.. problem.Varying.Select(input => input.Distribution)], problem.Copula);
        return new((await SampleRun.RunAsync(analysis, new(problem, points), count)).Head, []);
    }
}
