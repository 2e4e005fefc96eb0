using Microsoft.Playwright;
using ProbLedger.Application.Audit;
using ProbLedger.Web.Tests.Dashboards;

namespace ProbLedger.Web.Tests.Team;

[Collection(typeof(OneTeam))]
public class BrowserSignInTests(TeamLedger team) : BrowserVisit
{
    [Fact]
    public async Task A_person_signs_in_runs_a_study_under_their_name_verifies_it_and_signs_out()
    {
        team.Provider.Claims = new() { ["sub"] = "7", ["preferred_username"] = "<b>author</b>", ["groups"] = "design" };
        var page = await OpenBrowserAsync();

        await page.GotoAsync($"{team.Url}/run");
        Assert.StartsWith($"{team.Provider.Url}/authorize", page.Url);
        await PressAsync(page, "Sign in");
        await ArrivedAsync(page, $"{team.Url}/run");
        Assert.Equal("<b>author</b>", await page.Locator("#account span").InnerTextAsync());

        await SendAsync(page, TeamLedger.Study("uploaded", "{method: monte-karlo}"));
        await page.GetByText("study.yaml:5:").WaitForAsync();
        await LoadedAsync(page);
        Faults.Clear();
        await InspectAsync(page);
        AssertNoFaults();
        await SendAsync(page, TeamLedger.Study("uploaded"));
        await ArrivedAsync(page, $"{team.Url}/studies/uploaded");
        var log = await TeamLedger.SendAsync(team.OwnerUrl, new ReadLog("uploaded"));
        Assert.Equal("<b>author</b> (7)", Assert.Single(log.Events.Select(each => each.Actor).Distinct()));

        await page.GotoAsync($"{team.Url}/studies/uploaded/checks");
        await PressAsync(page, "Verify the record");
        await page.GetByText("Intact").WaitForAsync();
        await PressAsync(page, "Sign out");
        await page.GetByRole(AriaRole.Link, new() { Name = "Open the ledger" }).ClickAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Sign in" }).WaitForAsync();
    }

    private static Task PressAsync(IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    private async Task SendAsync(IPage page, string study)
    {
        await page.GetByLabel("Study file").SetInputFilesAsync(team.Write("upload.yaml", study));
        await PressAsync(page, "Run");
    }
}
