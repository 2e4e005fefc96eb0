using System.Net;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using ProbLedger.Application;
using ProbLedger.Application.Access;
using ProbLedger.Application.Pipeline;
using ProbLedger.Ledger.Connections;
using ProbLedger.Testing;
using ProbLedger.Web.Team;

namespace ProbLedger.Web.Tests.Team;

/// <summary>A team server on loopback with a mock provider. It reaches its database as a member of the writing role.</summary>
public sealed class TeamLedger : IAsyncLifetime
{
    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public MockProvider Provider { get; } = new();

    public TemporaryFolder Folder { get; } = new();

    public string WriterRole { get; } = $"writer_{Guid.NewGuid():N}";

    public string OwnerUrl { get; private set; } = "";

    public string WriterUrl { get; private set; } = "";

    public Site Site { get; private set; } = null!;

    public string Url => Site.Urls[0];

    public static string Study(string name, string analysis = "{method: monte-carlo, samples: 500}") => $$$"""
        study: {{{name}}}
        inputs: {load: {distribution: normal, mean: 10, std: 2}}
        models: {statics: {formulas: {moment: load / 2}} }
        requirements: {moment: {upper: 7, max_failure: 10%}}
        analyses: {scatter: {{{analysis}}} }

        """;

    public static async Task<JsonNode> JsonAsync(HttpResponseMessage reply, HttpStatusCode status)
    {
        var body = await reply.Content.ReadAsStringAsync(Token);
        Assert.True(reply.StatusCode == status, $"{reply.StatusCode}: {body}");
        return JsonNode.Parse(body)!;
    }

    public static async Task<object?> AskAsync(string url, string sql)
    {
        await using var database = await Database.OpenAsync(new(url, null), _ => { }, Token);
        await using var command = database.DataSource.CreateCommand(sql);
        return await command.ExecuteScalarAsync(Token);
    }

    public async ValueTask InitializeAsync()
    {
        OwnerUrl = await SharedServer.Server.NewDatabaseAsync();
        var (owner, password) = (new Uri(OwnerUrl), RandomNumberGenerator.GetHexString(32));
        await AskAsync(OwnerUrl, $"CREATE ROLE {WriterRole} LOGIN PASSWORD '{password}' IN ROLE probledger_writer");
        WriterUrl = OwnerUrl.Replace(owner.UserInfo, $"{WriterRole}:{password}");
        await Provider.StartAsync();
        Site = await ServeAsync([]);
    }

    public async ValueTask DisposeAsync()
    {
        await Site.DisposeAsync();
        await Provider.DisposeAsync();
        Folder.Dispose();
    }

    /// <summary>Another server for this ledger, with these settings changed.</summary>
    public Task<Site> ServeAsync(Dictionary<string, string> changed, string urls = "http://127.0.0.1:0")
    {
        Dictionary<string, string> usual = new()
        {
            ["PROBLEDGER_PUBLIC_URL"] = urls,
            ["PROBLEDGER_OIDC_AUTHORITY"] = Provider.Url,
            ["PROBLEDGER_OIDC_CLIENT_ID"] = MockProvider.ClientId,
            ["PROBLEDGER_OIDC_CLIENT_SECRET"] = Provider.ClientSecret,
            ["PROBLEDGER_OIDC_READERS"] = "groups=quality, email=reader@example.org",
            ["PROBLEDGER_OIDC_AUTHORS"] = "groups=design",
        };
        var team = TeamSettings.Read(name => changed.GetValueOrDefault(name) ?? usual.GetValueOrDefault(name));
        return Site.StartAsync(urls, new(WriterUrl, null), team, Token);
    }

    /// <summary>It keeps cookies, and follows no redirect.</summary>
    public HttpClient Client(string? secret = null, Site? site = null) =>
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
        {
            BaseAddress = new((site ?? Site).Urls[0]),
            DefaultRequestHeaders = { Authorization = secret is null ? null : new("Bearer", secret) },
        };

    public async Task<string> SecretAsync(string? name = null, bool mayRun = false) =>
        (await SendAsync(OwnerUrl, new NewToken(name ?? $"{Guid.NewGuid():N}", mayRun, 1, "tester"))).Secret;

    public static async Task<T> SendAsync<T>(string url, IRequest<T> request)
    {
        await using var services =
            new ServiceCollection().AddProbLedger(new(url, null), new NoFeedback()).BuildServiceProvider();
        return await services.GetRequiredService<ISender>().Send(request, Token);
    }

    public string Write(string name, string text)
    {
        File.WriteAllText(Path.Join(Folder.Path, name), text);
        return Path.Join(Folder.Path, name);
    }
}

/// <summary>The tests share one server, and take turns at its provider and its two places for work.</summary>
[CollectionDefinition]
public sealed class OneTeam : ICollectionFixture<TeamLedger>;
