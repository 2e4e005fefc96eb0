using System.Net;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;
using ProbLedger.Application.Access;
using static ProbLedger.Web.Tests.Team.TeamLedger;

namespace ProbLedger.Web.Tests.Team;

[Collection(typeof(OneTeam))]
public class ClosedRouteTests(TeamLedger team)
{
    [Fact]
    public async Task No_route_answers_without_a_valid_token()
    {
        var revoked = await team.SecretAsync("walker", mayRun: true);
        await SendAsync(team.OwnerUrl, new RevokeToken("walker", "tester"));

        foreach (var secret in (string?[])[null, "plt_unknown", revoked])
        {
            using var client = team.Client(secret);
            foreach (var (path, method) in Paths().SelectMany(path =>
                ((string[])["GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS"]).Select(method => (path, method))))
            {
                using var reply = await client.SendAsync(new(new(method), path), Token);
                Assert.Equal((method, path, HttpStatusCode.Unauthorized), (method, path, reply.StatusCode));
            }
        }
    }

    [Fact]
    public async Task Every_page_sends_a_browser_to_the_provider()
    {
        foreach (var path in Paths().Where(path => path.Split('/')[1] is not ("api" or "odata" or "openapi")))
        {
            using var client = team.Client();
            client.DefaultRequestHeaders.Add("Accept", "text/html");
            using var reply = await client.GetAsync(path, Token);

            Assert.Equal((path, $"{team.Provider.Url}/authorize"), (path, reply.Headers.Location?.GetLeftPart(UriPartial.Path)));
        }
    }

    [Fact]
    public async Task A_token_opens_every_route()
    {
        using var client = team.Client(await team.SecretAsync());
        foreach (var path in Paths())
        {
            using var reply = await client.GetAsync(path, Token);
            Assert.True((int)reply.StatusCode is 200 or 302 or 400 or 404 or 405, $"{path}: {reply.StatusCode}");
        }
    }

    // From the site's own table, so that a new route is walked without being named here.
    private List<string> Paths()
    {
        List<string> paths =
        [
            .. team.Site.Services.GetRequiredService<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>()
                .Select(route => "/" + string.Join('/', route.RoutePattern.PathSegments.Select(Filled))).Distinct(),
        ];
        Assert.Empty(((string[])["/", "/studies/1", "/api/runs", "/odata/1", "/openapi/1.json", "/assets/1"]).Except(paths));
        return [.. paths, "/no.route", "/signout-oidc", "/signout-callback-oidc"];
    }

    private static string Filled(RoutePatternPathSegment segment) => string.Concat(segment.Parts.Select(part =>
        (part as RoutePatternLiteralPart)?.Content ?? (part as RoutePatternSeparatorPart)?.Content ?? "1"));
}
