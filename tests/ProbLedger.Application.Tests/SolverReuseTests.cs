using System.Text.Json;
using ProbLedger.Application.Audit;
using ProbLedger.Application.Export;
using ProbLedger.Application.Views;
using ProbLedger.Studies;

namespace ProbLedger.Application.Tests;

public class SolverReuseTests : SolverBench
{
    // The field depends on the width alone, and hands its map to the circuit. The file lists them out of order.
    private string Chain => $$$"""
        study: s
        inputs: {width: {distribution: discrete, values: [1, 2, 3]}, supply: {distribution: uniform, lower: 4, upper: 5}}
        models:
          after: {formulas: {error: force - 2 * width * supply}}
          circuit:
            command: [sh, -c, 'echo circuit >> {{{PathOf("calls")}}}; awk "{ printf \"%.17g\", \$1 * $0 }" maps/b', '{{supply}}']
            needs: [maps/b]
            outputs: {force: {}}
          field:
            command: [sh, -c, 'echo field >> {{{PathOf("calls")}}}; mkdir maps; echo $0 > maps/b', '{{gap}}']
            produces: [maps/b]
          before: {formulas: {gap: 2 * width}}
        analyses:
          a: {method: monte-carlo, samples: 12}
        """;

    [Fact]
    public async Task Each_model_of_a_chain_is_called_and_reused_on_its_own_inputs()
    {
        var first = await ResultAsync(Chain);
        Assert.Equal((0, 0), (first.Outputs["error"].Min, first.Outputs["error"].Max));
        Assert.Equal(
            [("circuit", 12), ("field", 3)], Calls().CountBy(model => model).Select(pair => (pair.Key, pair.Value)).Order());

        var second = await ResultAsync(Chain.Replace("upper: 5", "upper: 6"));

        Assert.Equal(Enumerable.Repeat("circuit", 12), Calls());
        Assert.Equal((0, 0), (second.ReusedCalls, second.Outputs["error"].Max));
        var runs = (await SendAsync(new TraceSample("s/a", 12))).Runs;
        Assert.Equal([("field", first.Id), ("circuit", null)], runs.Select(run => (run.Model, run.ReusedFrom?.Result)));
        await AssertSoundAsync();
        Assert.Equal(15, (await SendAsync(new Replay("s", 2, Rerun: true))).Results["a"].Rerun!.Runs);
    }

    [Fact]
    public async Task More_samples_or_another_limit_reuse_every_run_and_an_edited_script_none()
    {
        var text = Doubler.Replace("latin-hypercube", "monte-carlo");
        var first = await ResultAsync(text);
        Calls();

        Assert.Equal((20, 10), ((await ResultAsync(text.Replace("samples: 20", "samples: 30"))).ReusedCalls, Calls().Count));
        Assert.Equal((20, 0), ((await ResultAsync(text.Replace("upper: 5", "upper: 1"))).ReusedCalls, Calls().Count));
        await AssertSoundAsync();
        Assert.Equal((0, 20), ((await ResultAsync(text.Replace("study: s", "study: other"))).ReusedCalls, Calls().Count));
        File.WriteAllText(PathOf("solver.sh"), Script.Replace("2 * $1", "4 * $1"));
        var edited = await ResultAsync(text);
        Assert.Equal((0, 20, 2 * first.Outputs["y"].Mean), (edited.ReusedCalls, Calls().Count, edited.Outputs["y"].Mean));
    }

    [Fact]
    public async Task A_surrogate_calls_no_solver_and_its_trace_and_rerun_reach_the_runs_beneath_it()
    {
        var study =
            await RunAsync($"{Doubler}  fit: {{method: polynomial, from: a}}\n  mc: {{method: sobol-sequence, using: fit}}");

        Assert.Equal(20, Calls().Count);
        Assert.Equal(1, study.Results["mc"].Outputs["y"].Mean!.Value, 1e-4);
        Assert.Equal(4, (await SendAsync(new TraceResult("s/mc"))).BuildsOn[0].BuildsOn[0].Solvers["m"].Failed);
        await AssertSoundAsync();
        Assert.Equal(20, (await SendAsync(new Replay("s/mc", 2, Rerun: true))).Results["a"].Rerun!.Runs);
    }

    [Fact]
    public async Task The_number_of_jobs_changes_no_bit_and_the_licence_seats_are_kept_to()
    {
        var (one, eight) =
            (await ResultAsync(Doubler, jobs: 1), await ResultAsync(Doubler.Replace("study: s", "study: t"), jobs: 8));
        File.WriteAllText(PathOf("solver.sh"), $"mkdir \"$HERE/seat\" || exit 5\nsleep 0.02; rmdir \"$HERE/seat\"\n{Script}");
        var seated = await ResultAsync(Doubler.Replace("templates:", "max_parallel: 1\n    templates:"), jobs: 8);

        Assert.Single(
            new[] { one, eight, seated }.Select(result => JsonSerializer.Serialize(result.Outputs, ViewJson.Options)).Distinct());
    }

    [Fact]
    public async Task A_rerun_uses_the_ledgers_copies_and_reports_each_difference_with_its_size()
    {
        File.WriteAllText(PathOf("solver.sh"), Script.Replace("2 * $1", "2 * $1 + (limit - 0.8)"));
        await ResultAsync(Doubler);
        File.Delete(PathOf("solver.sh"));
        File.Delete(PathOf("deck"));
        Assert.Equal(ReplayVerdict.Identical, (await SendAsync(new Replay("s", 2, Rerun: true))).Verdict);

        File.WriteAllText(PathOf("limit"), "0.9");
        var report = await SendAsync(new Replay("s", 2, Rerun: true));

        var differences = report.Results["a"].Rerun!.Differences.ToLookup(difference => difference.Figure);
        Assert.Equal((ReplayVerdict.Diverged, 16, 2), (report.Verdict, differences["y"].Count(), differences["status"].Count()));
        Assert.All(differences["y"], difference => Assert.Equal(0.1, difference.Difference!.Value, 1e-12));
    }

    [Fact]
    public async Task A_sample_shows_its_input_and_log_and_its_folder_can_be_written_out()
    {
        await ResultAsync(Doubler);
        var failed = (await SendAsync(new TraceResult("s/a"))).Solvers["m"].FirstFailed[0];

        var trace = await SendAsync(new TraceSample("s/a", failed));
        await SendAsync(new WriteFolder("s/a", failed, PathOf("debug")));
        await SendAsync(new WriteFolder("s/a", null, PathOf("whole")));

        var run = Assert.Single(trace.Runs);
        Assert.Equal(("failed", 1, FormattableString.Invariant($"{trace.Inputs["x"]:R}\n")),
            (trace.Status, run.ExitCode, run.Rendered["deck"]));
        Assert.Equal((run.Rendered["deck"], Script),
            (File.ReadAllText(PathOf("debug/m/deck")), File.ReadAllText(PathOf("debug/m/solver.sh"))));
        Assert.Equal((Doubler, "{{x}}\n"),
            (File.ReadAllText(PathOf("whole/study.yaml")), File.ReadAllText(PathOf("whole/deck"))));
        await Assert.ThrowsAsync<WrongInputException>(() => SendAsync(new WriteFolder("s/a", failed, PathOf("debug"))));
    }

    [Fact]
    public async Task An_altered_run_is_found_and_is_neither_reused_nor_run()
    {
        await ResultAsync(Doubler);
        await TamperAsync("UPDATE ledger.files SET content = 'y = 0' WHERE content LIKE 'y = 1.%'");
        Assert.Contains("stdout", (await SendAsync(new Verify(null))).Alterations[0].What);
        await TamperAsync(
            "UPDATE ledger.mt_events SET data = jsonb_set(data, '{run,outputs,y}', '1') WHERE type = 'sample_evaluated'");
        Calls();

        Assert.Equal(ReplayVerdict.Diverged, (await SendAsync(new Replay("s", 2, Rerun: true))).Verdict);
        await Assert.ThrowsAsync<CouldNotFinishException>(() => ResultAsync(Doubler.Replace("upper: 5", "upper: 1")));
        Assert.Empty(Calls());
    }
}
