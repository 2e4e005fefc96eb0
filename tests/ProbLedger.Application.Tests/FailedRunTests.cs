using ProbLedger.Application.Audit;
using ProbLedger.Studies;
using ProbLedger.Studies.Events;
using ProbLedger.Studies.History;
using ProbLedger.Studies.Solving;

namespace ProbLedger.Application.Tests;

public class FailedRunTests : SolverBench
{
    [Fact]
    public async Task Failed_runs_count_and_stay_failed_until_they_are_retried_as_a_new_result()
    {
        var first = await ResultAsync(Doubler);
        Assert.Equal((20, 4, 0.2, 20), (first.ModelCalls, first.FailedCalls, first.Failure!.Probability, Calls().Count));
        Assert.Contains(first.Findings, finding => finding.Code == "failed-runs");

        var again = await ResultAsync(Doubler, retry: true);
        Assert.Equal((4, 16, 4), (again.FailedCalls, again.ReusedCalls, Calls().Count));
        File.WriteAllText(PathOf("limit"), "2");
        Assert.Equal(again.Id, (await ResultAsync(Doubler)).Id);
        var mended = await ResultAsync(Doubler, retry: true);

        Assert.Equal((0, 16, 4), (mended.FailedCalls, mended.ReusedCalls, Calls().Count));
        Assert.Equal(mended.Id, (await ResultAsync(Doubler, retry: true)).Id);
        Assert.Equal([first.Id, again.Id], (await SendAsync(new TraceResult("s/a"))).OtherAttempts.Select(attempt => attempt.Id));
        Assert.Null((await SendAsync(new Replay(first.Id, 1))).Divergence);
        await AssertSoundAsync();
    }

    [Fact]
    public async Task An_outage_stops_the_run_and_is_never_counted()
    {
        File.WriteAllText(PathOf("no-licence"), "");

        var stopped = await ResultAsync(Doubler, jobs: 1);

        Assert.Equal((ResultStatus.Failed, null, 8), (stopped.Status, stopped.Failure, Calls().Count));
        Assert.Contains("no licence seat is free", stopped.Error);
        var logged = Assert.Single((await SendAsync(new TraceSample("s/a", 1))).Runs);
        Assert.Equal((7, SetAside.Unproven), (logged.ExitCode, logged.SetAside));
        await AssertSoundAsync();
        File.Delete(PathOf("no-licence"));
        var resumed = await ResultAsync(Doubler);
        Assert.Equal((stopped.Id, 4, 20), (resumed.Id, resumed.FailedCalls, Calls().Count));
        await AssertSoundAsync();
    }

    [Theory]
    [InlineData("no-licence", ResultStatus.Failed)]
    [InlineData("", ResultStatus.Done)]
    public async Task When_only_failures_are_left_a_run_that_has_worked_tells_an_outage_from_bad_samples(
        string flag, ResultStatus status)
    {
        var text = Doubler.Replace("latin-hypercube, samples: 20", "nominal");
        await ResultAsync(text);
        File.WriteAllText(PathOf(flag.Length > 0 ? flag : "unused"), "");

        var result = await ResultAsync(text.Replace("lower: 0", "lower: 0.9").Replace("m:\n", "f: {formulas: {z: x}}\n  m:\n"));

        Assert.Equal((status, 3), (result.Status, Calls().Count));
        Assert.Equal(status == ResultStatus.Done, (await EventTypesAsync("s")).Contains("sample_failed"));
    }

    [Fact]
    public async Task A_design_that_nearly_always_fails_gets_through_in_the_end()
    {
        File.WriteAllText(PathOf("limit"), "0.025");
        var statuses = new List<ResultStatus>();

        while (statuses.Count < 6 && !statuses.Contains(ResultStatus.Done))
        {
            statuses.Add((await ResultAsync(Doubler.Replace("samples: 20", "samples: 40"), jobs: 1)).Status);
        }

        Assert.Equal((ResultStatus.Failed, 39), (statuses[0], (await SendAsync(new Show("s/a"))).Result!.FailedCalls));
    }

    [Fact]
    public async Task A_program_that_is_absent_stops_a_new_result_and_leaves_a_finished_one()
    {
        var text = Doubler.Replace("[sh,", $"[{PathOf("shell")},");
        Assert.Contains("was not found", (await ResultAsync(text)).Error);

        File.CreateSymbolicLink(PathOf("shell"), "/bin/sh");
        var done = await ResultAsync(text);
        File.Delete(PathOf("shell"));

        Assert.Equal((4, done.Id), (done.FailedCalls, (await ResultAsync(text)).Id));
        await Assert.ThrowsAsync<SolverOutageException>(() => SendAsync(new Replay("s", 1, Rerun: true)));
    }

    [Fact]
    public async Task A_retry_hides_a_passing_fault_and_is_logged()
    {
        File.WriteAllText(PathOf("solver.sh"), $"mkdir \"$HERE/$(cat deck)\" 2>/dev/null && exit 9\n{Script}");

        var result = await ResultAsync(Doubler.Replace("templates:", "retries: 1\n    templates:"));

        Assert.Equal((4, 20), (result.FailedCalls, (await SendAsync(new TraceResult("s/a"))).Solvers["m"].SetAside));
        Assert.Equal([SetAside.TriedAgain, null], (await SendAsync(new TraceSample("s/a", 1))).Runs.Select(run => run.SetAside));
    }

    [Fact]
    public async Task A_time_out_is_reused_only_under_the_same_limit()
    {
        File.WriteAllText(PathOf("solver.sh"), Script.Replace("exit 1", "system(\"[ -e $HERE/quick ] || sleep 600\")"));
        var text = Doubler.Replace("samples: 20", "samples: 5").Replace("templates:", "timeout: 3s\n    templates:");
        Assert.Equal((1, 5), ((await ResultAsync(text)).FailedCalls, Calls().Count));
        File.WriteAllText(PathOf("quick"), "");

        Assert.Equal((1, 0), ((await ResultAsync(text.Replace("upper: 5", "upper: 4"))).FailedCalls, Calls().Count));
        Assert.Equal((0, 1), ((await ResultAsync(text.Replace(": 3s", ": 60s"))).FailedCalls, Calls().Count));
    }

    [Fact]
    public async Task An_interrupted_run_is_not_counted_and_the_same_command_goes_on()
    {
        using var stop = new CancellationTokenSource();
        OnProgress = done => stop.CancelAfter(done == 7 ? 0 : Timeout.Infinite);
        OnProgress += done => SpinWait.SpinUntil(() => done != 7 || stop.IsCancellationRequested);

        await Assert.ThrowsAsync<CouldNotFinishException>(() => SendUntilAsync(Run(Doubler), stop.Token));
        OnProgress = _ => { };
        var resumed = await ResultAsync(Doubler);

        Assert.Equal(4, resumed.FailedCalls);
        Assert.InRange(resumed.ReusedCalls!.Value, 7, 19);
        Assert.InRange(Calls().Count, 20, 23);
        await AssertSoundAsync();
    }
}
