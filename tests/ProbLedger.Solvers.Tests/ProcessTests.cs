using ProbLedger.Solvers.Processes;
using ProbLedger.Studies.Solving;

namespace ProbLedger.Solvers.Tests;

public class ProcessTests : Rig
{
    [Fact]
    public async Task The_folder_is_fresh_and_holds_what_the_model_names()
    {
        Write("run", "#!/bin/sh\nfind . | sort >&2; cat in/deck; echo \"$1 $2 $STEP\"; read -r _ || echo y = 1; pwd >&2",
            isExecutable: true);
        Write("in/deck", "{{ x }}|{{Prägung,8:F3}}|{{x:E2}}|{{{x}}}|{{1,2}}|{{'{{'}}x}}\r\n");
        Write("lib/a/b.lib", "");
        Write("unnamed", "");
        Directory.CreateDirectory(PathOf("lib/empty"));

        var fresh = await RunModelAsync(
            $"command: [./run, '-x={{{{x}}}}', '$HOME; *'], templates: in/deck, files: [lib], env: {{STEP: '{{{{x}}}}'}}, "
                + $"outputs: {{{Y}}}");

        Assert.Equal("0.1|   2.000|1.00E-001|{0.1}|{{1,2}}|{{x}}\r\n-x=0.1 $HOME; * 0.1\ny = 1\n", Text(fresh, "stdout"));
        var lines = Text(fresh, "stderr").TrimEnd().Split('\n');
        Assert.Equal([".", "./in", "./in/deck", "./lib", "./lib/a", "./lib/a/b.lib", "./lib/empty", "./run"], lines[..^1]);
    }

    [Fact]
    public async Task A_runs_folder_is_gone_before_the_next_run_starts_and_the_last_one_at_the_end()
    {
        const string Littering = "seq 2000 | xargs touch; pwd >&2";
        var first = Text(await RunAsync(Littering), "stderr").TrimEnd();

        var second = await RunAsync($"[ -e '{first}' ] && exit 1; echo y = 1; {Littering}");
        CloseWorkshop();

        Assert.Equal(RunEnd.Done, second.Run.End);
        Assert.False(Directory.Exists(Text(second, "stderr").TrimEnd()));
    }

    [Theory]
    [InlineData("echo y = 1; exit 4", 4)]
    [InlineData("echo y = 1; kill -SEGV $$", 139)]
    [InlineData("no-such-tool", 127)]
    public async Task A_crash_gives_no_value_whatever_was_printed(string script, int exit)
    {
        var (run, _, _) = await RunAsync(script);

        Assert.Equal((RunEnd.Crashed, exit, 0), (run.End, run.ExitCode, run.Outputs.Count));
    }

    [Theory]
    [InlineData("sleep 600 & echo $!; wait", RunEnd.TimedOut)]
    [InlineData("(env -i sleep 600 & echo $!); trap '' TERM; sleep 600", RunEnd.TimedOut)]
    [InlineData("(setsid sleep 600 >/dev/null 2>&1 & echo $!); sleep 600", RunEnd.TimedOut)]
    [InlineData("sleep 600 & echo $!", RunEnd.Done)]
    [InlineData("sleep 600 >/dev/null 2>&1 & echo $!", RunEnd.Done)]
    public async Task No_process_outlives_its_run(string script, RunEnd end)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It looks into /proc.");

        var fresh = await RunAsync(script, "y: {}", end == RunEnd.Done ? "" : "timeout: 1500ms");

        Assert.Equal(end, fresh.Run.End);
        Assert.True(SpinWait.SpinUntil(() => HasEnded(Text(fresh, "stdout").Trim()), TimeSpan.FromSeconds(20)));
    }

    [Fact]
    public async Task An_interrupted_run_is_no_crash()
    {
        using var stop = new CancellationTokenSource();
        var running = RunModelAsync($"command: [sh, -c, 'touch {PathOf("up")}; sleep 600'], outputs: {{{Y}}}", stop.Token);
        SpinWait.SpinUntil(() => File.Exists(PathOf("up")), TimeSpan.FromSeconds(60));

        await stop.CancelAsync();

        Assert.Equal(RunEnd.Interrupted, (await running).Run.End);
    }

    [Fact]
    public async Task A_solver_that_prints_without_end_is_ended()
    {
        using var workshop = new Workshop();
        using var folder = await workshop.NewRunFolderAsync();

        var run = await new SolverProcess(workshop, folder, new Dictionary<string, string>()) { MostLogBytes = 2 << 20 }
            .RunAsync(["/bin/sh", "-c", "yes"], null, Token);

        Assert.Equal((RunEnd.TooLarge, "it printed more than 2 MB"), (run.End, run.Problem));
    }

    [Theory]
    [InlineData("no-such-solver", "not found on the PATH")]
    [InlineData("./plain", "chmod +x")]
    [InlineData("./windows", "no CR")]
    public async Task A_program_that_cannot_start_is_told_from_one_that_crashes(string program, string problem)
    {
        Write("plain", "#!/bin/sh\n");
        Write("windows", "#!/bin/sh\r\necho y = 1\r\n", isExecutable: true);

        var (run, _, _) = await RunModelAsync($"command: [{program}], outputs: {{{Y}}}");

        Assert.Equal(RunEnd.CouldNotStart, run.End);
        Assert.Contains(problem, run.Problem);
    }

    [Fact]
    public async Task Whatever_can_change_an_answer_changes_the_recipe_and_nothing_else_does()
    {
        Write("program", "#!/bin/sh\n", isExecutable: true);
        Write("outside.py", "1");
        Write("deck", "{{x}}");
        Write("table", "1");
        Write("version", "7.1");
        var model = $"command: [{PathOf("program")}, {PathOf("outside.py")}], version: [cat, {PathOf("version")}], "
            + $"templates: [deck], files: [table], env: {{N: 1}}, outputs: {{{Y}}}";
        HashSet<string> seen = [await RecipeAsync(model)];

        Assert.Contains(await RecipeAsync($"{model}, timeout: 1h, retries: 2, max_parallel: 3, description: new"), seen);
        Assert.True(seen.Add(await RecipeAsync(model.Replace("N: 1", "N: 2"))));
        Assert.True(seen.Add(await RecipeAsync(model.Replace("regex", "take: first, regex"))));
        foreach (var name in (string[])["program", "outside.py", "deck", "table", "version"])
        {
            File.AppendAllText(PathOf(name), "#");
            Assert.True(seen.Add(await RecipeAsync(model)), name);
        }
    }

    [Fact]
    public async Task A_version_that_names_the_runs_folder_is_the_same_every_time()
    {
        Write("run", "#!/bin/sh\necho \"$0 7.1\"; exit 2", isExecutable: true);

        var solver = await FindAsync($"command: [./run], version: [./run, -v], outputs: {{{Y}}}");

        Assert.Equal(("./run 7.1", null), (solver.Program.Version, solver.Obstacle));
    }

    private static bool HasEnded(string id)
    {
        try
        {
            return File.ReadAllText($"/proc/{int.Parse(id, System.Globalization.CultureInfo.InvariantCulture)}/stat")
                .Contains(") Z ");
        }
        catch (IOException)
        {
            return true;
        }
    }

    private async Task<string> RecipeAsync(string model) =>
        await FindAsync(model) is var solver ? SolverCall.RecipeOf(solver.Model, solver.Program) : "";
}
