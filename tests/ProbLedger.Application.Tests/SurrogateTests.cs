using ProbLedger.Application.Audit;
using ProbLedger.Application.Surrogates;
using ProbLedger.Application.Views;
using ProbLedger.Studies;
using ProbLedger.Studies.History;
using ProbLedger.Studies.Reading;
using ProbLedger.Studies.Results;

namespace ProbLedger.Application.Tests;

public class SurrogateTests : Bench
{
    private const string Product = """
        study: s
        inputs:
          d: {design: [0, 2]}
          a: {distribution: uniform, lower: 0, upper: 1}
          b: {distribution: uniform, lower: 0, upper: 1}
        models: {m: {formulas: {y: d * a * b}}}
        requirements: {y: {upper: 0.5, max_failure: 30%}}
        analyses:
          runs: {method: latin-hypercube, samples: 80}

        """;

    // P(a b > t) = 1 - t + t ln t.
    private static readonly double Truth = 0.5 + (0.5 * Math.Log(0.5));

    [Theory]
    [InlineData("polynomial")]
    [InlineData("gaussian-process")]
    [InlineData("radial-basis")]
    [InlineData("neural-network")]
    [InlineData("best-surrogate")]
    public async Task Every_family_stands_in_for_the_model_with_an_honest_interval_and_replays(string family)
    {
        var study = await RunAsync(
            $"{Product}  mc: {{method: monte-carlo, samples: 110000, using: fit}}\n  fit: {{method: {family}, from: runs}}");

        var (fit, sampled) = (study.Results["fit"], study.Results["mc"]);
        Assert.InRange(fit.Outputs["y"].Q2!.Value, 0.99, 1);
        Assert.Equal((0, 0, 110_000, Verdict.Met), (fit.ModelCalls, sampled.ModelCalls, sampled.SurrogateCalls, study.Verdict));
        Assert.InRange(Truth, sampled.Failure!.Interval![0], sampled.Failure.Interval[1]);
        var sample = await SendAsync(new TraceSample("s/mc", 109_999));
        Assert.Equal(sample.Inputs["a"] * sample.Inputs["b"], sample.Outputs["y"], 0.05);
        var replay = await SendAsync(new Replay("s/mc", 1));
        Assert.Equal((null, "runs fit mc"), (replay.Divergence, string.Join(' ', replay.Results.Keys)));
    }

    [Fact]
    public async Task A_polynomial_plans_its_own_runs_and_its_effects_are_exact()
    {
        var results = (await RunAsync(
            $"{Product}  fit: {{method: polynomial}}\n  why: {{method: sobol-indices, using: fit}}", null, "why")).Results;

        var y = results["why"].Outputs["y"];
        Assert.Equal(("fit why", 9, 0),
            (string.Join(' ', results.Keys), results["fit"].ModelCalls, results["why"].SurrogateCalls));
        Assert.Equal(1, results["fit"].Outputs["y"].Surrogate!.Coefficients!.Single(term => term.Term == "a * b").Value, 1e-12);
        Assert.All([y.Sobol!["a"].Main * 7 / 3, y.Sobol["b"].Total * 7 / 4, y.SobolPairs![0].Interaction * 7,
            y.Std!.Value * 12 / Math.Sqrt(7)],
            ratio => Assert.Equal(1, ratio, 1e-10));
    }

    [Theory]
    [InlineData("upper: 0.5", "upper: 0.97", "tail-extrapolated")]
    [InlineData("d * a * b", "'if(a > 0.6, 1, 0) + b / 9'", "jump")]
    [InlineData("latin-hypercube, samples: 80", "factorial, levels: 3", "tail-extrapolated")]
    [InlineData("d * a * b", "sin(90 * a * b)", "surrogate-poor")]
    [InlineData("d * a * b", "sqrt(a - 0.1) * b", "failed-runs")]
    public async Task Where_the_surrogates_error_at_the_limit_is_unknown_there_is_no_interval_and_no_verdict(
        string before, string after, string code)
    {
        var study = await RunAsync(Product.Replace(before, after)
            + "  fit: {method: polynomial, from: runs}\n  mc: {method: monte-carlo, samples: 999, using: fit}");

        Assert.Equal((null, Verdict.Undecided), (study.Results["mc"].Failure!.Interval, study.Verdict));
        Assert.Superset(new HashSet<string> { code, "tail-extrapolated" }, Codes(study.Results["mc"]));
    }

    [Fact]
    public async Task A_surrogate_of_imported_runs_lets_a_study_without_a_model_be_sampled_and_says_when_it_extrapolates()
    {
        File.WriteAllText(PathOf("runs.csv"), "x,y\n0,0\n0.5,0.25\n0.5,0.25\n0.7,\n0.25,0.0625\n0.8,0.64\n1,1\n");

        var results = (await RunAsync("""
            study: s
            inputs: {x: {distribution: uniform, lower: 0, upper: 3}}
            analyses:
              runs: {method: import, file: runs.csv}
              fit: {method: polynomial, from: runs}
              mc: {method: sobol-sequence, using: fit}
            """)).Results;

        Assert.Equal((6, 1), (results["fit"].Outputs["y"].Surrogate!.Runs, results["fit"].Outputs["y"].Surrogate!.LeftOut));
        Assert.Equal(3, results["mc"].Outputs["y"].Mean!.Value, 1e-3);
        Assert.Contains("extrapolation", Codes(results["mc"]));
    }

    [Theory]
    [InlineData("factorial", "polynomial, order: 1", true)]
    [InlineData("factorial, levels: 6", "gaussian-process", true)]
    [InlineData("latin-hypercube, samples: 12", "gaussian-process", true)]
    [InlineData("central-composite", "polynomial", false)]
    public async Task A_q2_that_flatters_is_flagged(string design, string family, bool isFlagged)
    {
        var text = Product.Replace("latin-hypercube, samples: 80", design).Replace("d * a * b", "a^2 + b");

        var fit = (await RunAsync($"{text}  fit: {{method: {family}, from: runs}}")).Results["fit"];

        Assert.Equal(isFlagged, fit.Findings.Any(finding => finding is { Code: "few-samples", Output: "y" }));
    }

    [Fact]
    public async Task Adapting_spends_no_more_than_its_budget_and_pays_for_itself()
    {
        var text = Product.Replace("80", "12").Replace("d * a * b", "sin(6 * a) * exp(b)");

        var results = (await RunAsync($"{text}  plain: {{method: gaussian-process, from: runs}}\n"
            + "  more: {method: gaussian-process, from: runs, adapt: {budget: 18}}\n"
            + "  enough: {method: gaussian-process, samples: 12, adapt: {budget: 400, tolerance: 0.05}}")).Results;

        Assert.Equal((18, 30), (results["more"].ModelCalls, results["more"].Outputs["y"].Surrogate!.Runs));
        Assert.True(await WorstErrorAsync("more") < await WorstErrorAsync("plain") / 5);
        Assert.Equal((true, false),
            (Codes(results["more"]).Contains("budget-spent"), Codes(results["enough"]).Contains("budget-spent")));
        Assert.InRange(results["enough"].ModelCalls!.Value, 13, 60);
        Assert.Null((await SendAsync(new Replay("s", 1))).Divergence);

        async Task<double> WorstErrorAsync(string analysis)
        {
            File.WriteAllLines(
                PathOf("points.csv"), Enumerable.Range(0, 100).Select(i => $"0.{i / 10}5,0.{i % 10}5").Prepend("a,b"));
            return (await PredictAsync(analysis))
                .Rows.Max(row => Math.Abs((Math.Sin(6 * (double)row[0]!) * Math.Exp((double)row[1]!)) - (double)row[2]!));
        }
    }

    [Fact]
    public async Task Predict_gives_the_table_back_with_predictions_and_refuses_what_the_surrogate_cannot_know()
    {
        await RunAsync($"{Product}  fit: {{method: gaussian-process, from: runs}}");
        File.WriteAllText(PathOf("points.csv"), "Case;B;a;y\nnear;0,5;0,5;1\nfar;0,5;4;2\n");

        var prediction = await PredictAsync("fit");

        var rows = prediction.Rows.ToList();
        Assert.Equal(["Case", "B", "a", "y_given", "y", "y_std"], prediction.Columns);
        Assert.Equal(0.25, (double)rows[0][4]!, 1e-3);
        Assert.True((double)rows[1][5]! > 10 * (double)rows[0][5]!);
        Assert.Contains("row 3", Assert.Single(prediction.Findings).Message);
        File.WriteAllText(PathOf("points.csv"), "a,b,d\n0,0,2\n");
        Assert.Contains("only at 1", (await Assert.ThrowsAsync<WrongInputException>(() => PredictAsync("fit"))).Message);
        await Assert.ThrowsAsync<WrongInputException>(() => PredictAsync("runs"));
    }

    [Fact]
    public async Task Other_runs_make_a_new_fit_and_a_new_result_and_the_trace_walks_through_to_them()
    {
        var text = $"{Product}  fit: {{method: polynomial, from: runs}}\n  at: {{method: nominal, using: fit}}\n";
        var first = (await RunAsync(text)).Results;
        Assert.Equal(first["at"].Id, (await RunAsync(text + "title: the same")).Results["at"].Id);

        var second = (await RunAsync(text.Replace("80", "81"))).Results;

        var fit = Assert.Single((await SendAsync(new TraceResult("s/at"))).BuildsOn);
        Assert.NotEqual(first["at"].Id, second["at"].Id);
        Assert.Equal((second["fit"].Id, 81, second["runs"].Id),
            (fit.Id, fit.Fit!.Definition.Runs, Assert.Single(fit.BuildsOn).Id));
        await TamperAsync("UPDATE ledger.sample_blocks SET cells[1] = 0.5");
        Assert.Equal(ReplayVerdict.Diverged, (await SendAsync(new Replay("s/fit", 1))).Verdict);
    }

    [Fact]
    public async Task Inputs_whose_effects_the_runs_cannot_tell_apart_are_refused_or_flagged()
    {
        var following = Product.Replace("uniform, lower: 0, upper: 1}\n  b", "normal, mean: d, std: 0.1}\n  b");
        var refusal = await Assert.ThrowsAsync<MistakesException>(() => RunAsync(
            following + "  fit: {method: radial-basis, over: both, vary: [b]}\n  mc: {method: monte-carlo, using: fit}"));
        File.WriteAllLines(PathOf("runs.csv"), Enumerable.Range(0, 40).Select(i => $"{i},{2 * i},{i * i}").Prepend("a,b,y"));

        var fit = (await RunAsync(Product + "  old: {method: import, file: runs.csv}\n  fit: {method: radial-basis, from: old}"))
            .Results["fit"];

        Assert.Contains("a only follows the design", refusal.Message);
        Assert.Contains(fit.Findings, finding => finding.Code == "few-samples" && finding.Message.Contains("b moves in step"));
    }

    [Fact]
    public async Task What_builds_on_an_analysis_without_an_answer_is_not_run()
    {
        var study = await RunAsync(Product.Replace("d * a * b", "sqrt(a - 0.96)")
            + "  fit: {method: polynomial, from: runs}\n  at: {method: nominal, using: fit}");

        Assert.Equal((ResultStatus.Failed, "at"), (study.Results["fit"].Status, Assert.Single(study.NotRun)));
        Assert.Contains("failed runs left out", study.Results["fit"].Error);
    }

    [Theory]
    [InlineData("fit: {method: polynomial, from: runs, order: 12}", "at least 91 runs")]
    [InlineData("fit: {method: polynomial, from: rnus}", "Did you mean 'runs'?")]
    [InlineData("fit: {method: polynomial, from: runs, samples: 9}", "Move 'samples' there")]
    [InlineData("fit: {method: polynomial, using: fit}", "fit -> fit")]
    [InlineData("at: {method: nominal, using: runs}", "is no surrogate")]
    [InlineData(
        "fit: {method: polynomial}\n  at: {method: nominal, using: fit, at: {d: 2}}", "knows d only at 1, and here it is 2")]
    [InlineData("fit: {method: polynomial, vary: [a]}\n  mc: {method: monte-carlo, using: fit}",
        "knows b only at 0.5, and here it varies")]
    public async Task A_plan_that_cannot_work_is_refused_before_anything_runs(string analyses, string remedy) => Assert.Contains(
        remedy, Assert.Single((await Assert.ThrowsAsync<MistakesException>(() => RunAsync($"{Product}  {analyses}"))).Listed)
            .Message);

    [Theory]
    [InlineData("polynomial", 62, "has 2016 terms, and the limit is 2000")]
    [InlineData("gaussian-process, trend: 2", 62, "needs 2018 runs, and can use at most 2000")]
    [InlineData("neural-network", 201, "at most 200 inputs, not 201")]
    public async Task A_surrogate_beyond_its_limit_is_refused_before_anything_runs(string method, int inputs, string limit)
    {
        var names = Enumerable.Range(0, inputs).Select(input => $"x{input}: {{distribution: normal, mean: 0, std: 1}}");

        var refused = await Assert.ThrowsAsync<MistakesException>(() => RunAsync($$"""
            study: s
            inputs: { {{string.Join(", ", names)}} }
            models: {m: {formulas: {y: x0} } }
            analyses: {fit: {method: {{method}} } }
            """));

        Assert.Contains(limit, Assert.Single(refused.Listed).Message);
    }

    private static HashSet<string> Codes(ResultView result) => [.. result.Findings.Select(finding => finding.Code)];

    private Task<Prediction> PredictAsync(string analysis) =>
        SendAsync(new Predict($"s/{analysis}", PathOf("points.csv"), new()));
}
