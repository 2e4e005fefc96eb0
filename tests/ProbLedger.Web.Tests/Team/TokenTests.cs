using System.Net;
using System.Security.Cryptography;
using System.Text;
using ProbLedger.Application.Access;
using ProbLedger.Studies;
using static ProbLedger.Web.Tests.Team.TeamLedger;

namespace ProbLedger.Web.Tests.Team;

[Collection(typeof(OneTeam))]
public class TokenTests(TeamLedger team)
{
    [Fact]
    public async Task A_token_serves_as_bearer_and_as_password_until_it_is_revoked()
    {
        var secret = await team.SecretAsync("excel");
        using var bearer = team.Client(secret);
        using var basic = team.Client();
        var offers = (await basic.GetAsync("/odata/studies", Token)).Headers.WwwAuthenticate.Select(offer => offer.Scheme);
        basic.DefaultRequestHeaders.Authorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"any:{secret}")));

        Assert.Equal(["Basic", "Bearer"], offers);
        Assert.NotNull((await JsonAsync(await bearer.GetAsync("/api/studies", Token), HttpStatusCode.OK))["studies"]);
        Assert.NotNull((await JsonAsync(await basic.GetAsync("/odata/studies", Token), HttpStatusCode.OK))["value"]);
        await SendAsync(team.OwnerUrl, new RevokeToken("excel", "tester"));
        Assert.Contains("revoked", await RefusalAsync(bearer));
        Assert.Contains("revoked", await RefusalAsync(basic));
    }

    [Fact]
    public async Task An_expired_token_is_told_so()
    {
        using var client = team.Client(await team.SecretAsync("old"));
        await AskAsync(team.OwnerUrl, "UPDATE ledger.tokens SET expires_at = now() WHERE name = 'old'");

        Assert.Contains("expired", await RefusalAsync(client));
    }

    [Fact]
    public async Task Only_the_hash_is_stored_and_it_opens_nothing()
    {
        var secret = await team.SecretAsync("stored");
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
        var row = (string)(await AskAsync(team.OwnerUrl, "SELECT t::text FROM ledger.tokens t WHERE name = 'stored'"))!;
        using var client = team.Client(hash);

        Assert.Contains(hash, row);
        Assert.DoesNotContain(secret[4..], row);
        Assert.Contains("no token of this ledger", await RefusalAsync(client));
    }

    [Theory]
    [InlineData("Basic")]
    [InlineData("Basic ???")]
    [InlineData("Basic bm8gY29sb24=")]
    [InlineData("Negotiate abc")]
    public async Task A_malformed_header_is_refused(string header)
    {
        using var client = team.Client();
        client.DefaultRequestHeaders.TryAddWithoutValidation("Authorization", header);

        Assert.Contains("no token of this ledger", await RefusalAsync(client));
    }

    [Fact]
    public async Task A_name_is_used_once_and_cannot_look_like_a_persons()
    {
        await team.SecretAsync("once");
        await SendAsync(team.OwnerUrl, new RevokeToken("once", "tester"));

        await Assert.ThrowsAsync<WrongInputException>(() => team.SecretAsync("once"));
        await Assert.ThrowsAsync<WrongInputException>(() => team.SecretAsync("author (7)"));
    }

    private static async Task<string> RefusalAsync(HttpClient client) =>
        (string)(await JsonAsync(await client.GetAsync("/odata/studies", Token), HttpStatusCode.Unauthorized))["detail"]!;
}
