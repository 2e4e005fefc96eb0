using System.Net;
using System.Text.Json.Nodes;
using ProbLedger.Application.Audit;
using ProbLedger.Application.Authoring;
using static System.Net.HttpStatusCode;
using static ProbLedger.Web.Tests.Team.TeamLedger;

namespace ProbLedger.Web.Tests.Team;

[Collection(typeof(OneTeam))]
public class SentStudyTests(TeamLedger team)
{
    private const string Inputs = "study: refused\ninputs: {x: {distribution: normal, mean: 1, std: 1}}\n";
    private const string Nominal = "\nanalyses: {n: {method: nominal}}";

    [Fact]
    public async Task A_study_is_recorded_under_the_callers_name_and_replays()
    {
        using var client = team.Client(await team.SecretAsync("pipeline", mayRun: true));

        var study = await PostAsync(client, Study("sent"), OK, "/api/runs?reason=nightly");

        var log = await SendAsync(team.OwnerUrl, new ReadLog("sent"));
        Assert.Equal(("met", 500), ((string?)study["verdict"], (int)study["results"]!["scatter"]!["model_calls"]!));
        Assert.Equal(("token:pipeline", team.WriterRole, "nightly"),
            Assert.Single(log.Events.Select(each => (each.Actor, each.Role, each.Reason)).Distinct()));
        Assert.Equal("identical", (string?)(await PostAsync(client, "", OK, "/api/studies/sent/replay"))["verdict"]);
        var description = await JsonAsync(await client.GetAsync("/openapi/v1.json", Token), OK);
        Assert.NotNull(description["paths"]!["/api/runs"]!["post"]!["requestBody"]);
    }

    [Fact]
    public async Task Neither_a_reader_nor_another_sites_page_can_send_one()
    {
        using var reader = team.Client(await team.SecretAsync());
        using var page = team.Client(await team.SecretAsync(mayRun: true));
        page.DefaultRequestHeaders.Add("Origin", "http://other.example");

        Assert.Contains("--run", await RefusalAsync(Study("refused"), Forbidden, reader));
        Assert.Contains("Another site", await RefusalAsync(Study("refused"), Forbidden, page));
    }

    [Fact]
    public async Task A_command_is_never_run()
    {
        var mark = Path.Join(team.Folder.Path, "mark");
        var model = $"command: [touch, '{mark}'], version: [touch, '{mark}'], outputs: {{y: {{from: stdout, regex: '(.*)'}}}}";

        Assert.Contains("Model 'm' is a command", await RefusalAsync(Inputs + $"models: {{m: {{{model}}}}}" + Nominal));
        Assert.False(File.Exists(mark));
    }

    [Fact]
    public async Task An_FMU_is_never_opened() => Assert.Contains("cannot name a file, such as 'unit.fmu'",
        await RefusalAsync(Inputs + "models: {m: {fmu: unit.fmu, stop_time: 1, outputs: {y: y}}}" + Nominal));

    [Theory]
    [InlineData("inputs: {x: {distribution: normal, data: {file: FILE, column: x}}}\nmodels: {m: {formulas: {y: x}}}" + Nominal)]
    [InlineData("inputs: {x: {distribution: normal, mean: 1, std: 1}}\nanalyses: {old: {method: import, file: 'FILE'}}")]
    public async Task A_file_of_the_server_is_not_read_and_does_not_show_that_it_exists(string rest)
    {
        var path = team.Write("table.csv", "x,y\n1,2\n2,3\n4,5\n3,1\n5,8\n");
        var text = "study: refused\n" + rest.Replace("FILE", path);

        var whileThere = await RefusalAsync(text);
        File.Delete(path);

        Assert.Equal(whileThere, await RefusalAsync(text));
        Assert.Contains("cannot name a file", whileThere);
    }

    [Theory]
    [InlineData("{method: monte-carlo, samples: 100000001}", "200,000,002 values")]
    [InlineData("{method: monte-carlo, samples: 2001}, fit: {method: polynomial, from: scatter}", "2,001 runs to fit")]
    [InlineData("{method: monte-karlo}", "study.yaml:5:")]
    public async Task Too_much_work_and_mistakes_are_refused_with_their_place(string analysis, string complaint) =>
        Assert.Contains(complaint, await RefusalAsync(Study("refused", analysis)));

    [Theory]
    [InlineData(SentLimits.Bytes)]
    [InlineData(2 * SentLimits.Bytes)]
    public async Task A_large_file_is_refused(int padding) =>
        Assert.Contains("64 kB at most", await RefusalAsync(Study("refused") + new string('#', padding), RequestEntityTooLarge));

    [Fact]
    public async Task A_run_stops_at_the_time_limit()
    {
        await using var hurried = await team.ServeAsync(new() { ["PROBLEDGER_RUN_SECONDS"] = "0.2" });
        using var client = team.Client(await team.SecretAsync(mayRun: true), hurried);

        var stop = await PostAsync(client, Study("long", "{method: monte-carlo, samples: 100000000}"), Conflict);

        Assert.Contains("limit of 0.2 s", (string?)stop["detail"]);
    }

    [Fact]
    public async Task A_third_piece_of_work_is_turned_away_while_reading_goes_on()
    {
        using var client = team.Client(await team.SecretAsync(mayRun: true));
        await using var owner = await Ledger.Connections.Database.OpenAsync(new(team.OwnerUrl, null), _ => { }, Token);
        await using var blocker = await owner.DataSource.OpenConnectionAsync(Token);
        await using var held = await blocker.BeginTransactionAsync(Token);
        await using var block = new Npgsql.NpgsqlCommand("LOCK TABLE ledger.studies IN EXCLUSIVE MODE", blocker);
        await block.ExecuteNonQueryAsync(Token);

        var runs = Enumerable.Range(0, 3).Select(n => client.PostAsync("/api/runs", new StringContent(Study($"s{n}")), Token))
            .ToList();
        Assert.Equal(TooManyRequests, (await await Task.WhenAny(runs)).StatusCode);
        Assert.Equal(OK, (await client.GetAsync("/api/studies", Token)).StatusCode);
        await held.RollbackAsync(Token);

        Assert.Equal([OK, OK, TooManyRequests], (await Task.WhenAll(runs)).Select(reply => reply.StatusCode).Order());
    }

    private static async Task<JsonNode> PostAsync(HttpClient http, string text, HttpStatusCode code, string to = "/api/runs") =>
        await JsonAsync(await http.PostAsync(to, new StringContent(text), Token), code);

    private async Task<string> RefusalAsync(string text, HttpStatusCode status = UnprocessableEntity, HttpClient? client = null)
    {
        using var author = team.Client(await team.SecretAsync(mayRun: true));
        var problem = await PostAsync(client ?? author, text, status);
        Assert.Equal(NotFound, (await author.GetAsync("/api/studies/refused", Token)).StatusCode);
        return (string)problem["detail"]!;
    }
}
