using System.Text.Json.Nodes;
using ProbLedger.Numerics.Surrogates;
using ProbLedger.Numerics.Surrogates.Choosing;
using ProbLedger.Numerics.Surrogates.Kriging;
using ProbLedger.Studies.Analyses;
using ProbLedger.Studies.Definitions;
using ProbLedger.Studies.Reading;
using ProbLedger.Studies.Results;
using ProbLedger.Studies.Surrogates;

namespace ProbLedger.Studies.Methods.Surrogates;

internal sealed class GaussianProcessMethod : SurrogateMethod
{
    private const int MostAdded = 2000;
    private const double DefaultTolerance = 1e-3;

    private static readonly Key[] AdaptKeys =
    [
        new("budget", Key.Number, "The most model calls that this analysis may make.", IsRequired: true),
        new("tolerance", Key.Number, "It stops once no prediction's std is above this share of the output's; 0.001 by default."),
    ];

    public override string Name => "gaussian-process";

    protected override IReadOnlyList<Key> FamilyKeys { get; } =
    [
        new("kernel", Key.OneOf(GaussianProcess.Kernels), "How smooth the output is taken to be; matern52 by default."),
        new("trend", Key.Number, "The order of its polynomial trend, from 0 (the default) to 2."),
        new("adapt", StudySchema.Object(AdaptKeys).ToJsonString(), "Adds real runs where it is least sure, as {budget: 40}."),
    ];

    public override void Check(AnalysisPlan plan, StudyDefinition study, Section section)
    {
        base.Check(plan, study, section);
        if (Budget(plan.Settings) is { } budget
            && (budget < OwnRuns(plan) || Of(study.Sampling(plan)).Given(study.Sampling(plan)).Count > 0))
        {
            section.Refuse("adapt", budget < OwnRuns(plan)
                ? $"the budget covers the first {NumberText.Count(OwnRuns(plan))} runs too. Raise it, or lower 'samples'"
                : "runs cannot be added to imported ones. Remove 'adapt', or fit it to runs of the study's own models");
        }
    }

    public override long PlannedCalls(AnalysisPlan plan) => Budget(plan.Settings) ?? OwnRuns(plan);

    protected override JsonObject ReadFamily(Section section)
    {
        var settings = new JsonObject
        {
            ["kernel"] = section.Choice("kernel", GaussianProcess.Kernels) ?? new GaussianProcessOptions().Kernel,
            ["trend"] = section.Whole("trend", 0, 2) ?? new GaussianProcessOptions().Trend,
        };
        if (section.Open("adapt", AdaptKeys, "{budget: 40}") is { } adapt)
        {
            settings["budget"] = adapt.Whole("budget", 1, MostAdded) ?? 1;
            settings["tolerance"] = Math.Max(0, adapt.Number("tolerance") ?? DefaultTolerance);
        }

        return settings;
    }

    protected override long FewestRuns(int inputs, JsonObject settings) =>
        GaussianProcess.FewestRuns(inputs, Options(settings).Trend);

    protected override string? TooLarge(int inputs, JsonObject settings) =>
        GaussianProcess.TooLarge(inputs, Options(settings).Trend);

    // Half of a budget is kept for the places that the first runs show to be in doubt.
    protected override long PlanRuns(int inputs, JsonObject settings, bool runsSolver) => Budget(settings) is { } budget
        ? Math.Max(FewestRuns(inputs, settings), Math.Min(budget / 2, base.PlanRuns(inputs, settings, runsSolver: true)))
        : base.PlanRuns(inputs, settings, runsSolver);

    protected override Task<(TrainingRuns Runs, IReadOnlyList<Finding> Findings)> ExtendAsync(
        Analysis analysis, TrainingRuns runs) =>
        analysis.Plan.Settings is var settings && Budget(settings) is { } budget
            ? new Adaptation(analysis, Options(settings), (double)settings["tolerance"]!)
                .RunAsync(runs, (int)(budget - OwnRuns(analysis.Plan)))
            : base.ExtendAsync(analysis, runs);

    protected override (SurrogateFit, IReadOnlyList<Contender>?) Fit(TrainingSet runs, Analysis analysis) =>
        (GaussianProcess.Fit(
            runs, Options(analysis.Plan.Settings), analysis.Surroundings.Jobs, analysis.Surroundings.Cancellation), null);

    private static long? Budget(JsonObject settings) => (long?)settings["budget"];

    private static GaussianProcessOptions Options(JsonObject settings) =>
        new((string)settings["kernel"]!, (int)(long)settings["trend"]!);
}
