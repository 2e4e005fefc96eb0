using Microsoft.Playwright;
using ProbLedger.Application.Audit;
using static ProbLedger.Studies.Definitions.NumberText;

namespace ProbLedger.Web.Tests.Dashboards;

public class BrowserTests : BrowserVisit
{
    [Fact]
    public async Task From_the_portfolio_a_cell_and_a_point_lead_to_a_samples_trace()
    {
        var page = await OpenBrowserAsync();
        await RunExampleAsync("truss");

        await page.GotoAsync("/");
        await InspectAsync(page);
        await FollowAsync(page, page.GetByRole(AriaRole.Link, new() { Name = "truss" }));
        await FollowAsync(page, page.Locator("#analyses").GetByRole(AriaRole.Link, new() { Name = "scatter" }));
        await FollowAsync(page, page.Locator("#table-correlations").GetByTitle("deflection against load").First);

        // The crosses are drawn in the order of their samples, and the rightmost has no neighbour.
        var id = page.Url.Split('/')[^2];
        var missing = (await SendAsync(new Application.Dashboards.ReadAnthill(id, "load", "deflection"))).Points
            .Where(point => point.Misses).Index().MaxBy(each => each.Item.X);
        var cross = page.Locator(".scatterlayer .trace").Last.Locator(".point").Nth(missing.Index);
        await cross.HoverAsync(new() { Force = true });
        await page.GetByText($"Sample {missing.Item.Sample}").WaitForAsync();
        await cross.ClickAsync(new() { Force = true });
        await ArrivedAsync(page, $"/samples/{missing.Item.Sample}");
        await InspectAsync(page);

        var (trace, text) = (await SendAsync(new TraceSample(id, missing.Item.Sample)), await page.InnerTextAsync("main"));
        Assert.Contains("Outside the limits of deflection", text);
        Assert.All(trace.Inputs.Values.Concat(trace.Outputs.Values), value => Assert.Contains(Exact(value), text));
        AssertNoFaults();
    }

    [Fact]
    public async Task A_run_is_followed_without_a_reload_and_then_audited_by_keyboard()
    {
        var page = await OpenBrowserAsync();
        await page.GotoAsync("/");
        await InspectAsync(page);
        var running = RunAsync(Gated());
        try
        {
            await UntilHeldAsync(running);
            await page.GotoAsync("/studies/gated");
            await page.GetByText("2 of 12 model calls").WaitForAsync();
            await InspectAsync(page);
            await page.EvaluateAsync("window.isSameDocument = true");
        }
        finally
        {
            OpenGate();
            await running;
        }

        await page.Locator(".answer.met").WaitForAsync();
        await page.Locator(".chart[data-drawn]").WaitForAsync();
        Assert.True(await page.EvaluateAsync<bool>("window.isSameDocument === true"));

        var study = await running;
        foreach (var url in (string[])
            [PageOf(study, "noise"), $"{PageOf(study)}/samples/1", $"{PageOf(study)}/lineage?of=y", "/studies/gated/events/3"])
        {
            await page.GotoAsync(url);
            await InspectAsync(page);
        }

        await FollowAsync(page, page.GetByRole(AriaRole.Link, new() { Name = "Audit trail" }));
        await page.GotoAsync("/studies/gated/checks");
        await FollowAsync(page, page.GetByRole(AriaRole.Button, new() { Name = "Replay" }));
        Assert.Equal("Identical", await page.InnerTextAsync(".headline"));
        AssertNoFaults();
    }

    [Fact]
    public async Task A_unit_stays_text_in_a_chart_and_warnings_and_themes_hold()
    {
        const string unit = "<a href=\"/\">%{x}</a>";
        var page = await OpenBrowserAsync();
        await RunAsync(Beam(limit: 6).Replace("kN m", $"'{unit}'"));
        await RunAsync(Beam(limit: 100).Replace("kN m", $"'{unit}'"));
        await TamperAsync("UPDATE ledger.mt_events SET timestamp = now() WHERE version = 3");

        await page.GotoAsync("/studies/beam");
        await InspectAsync(page);
        Assert.Equal($"moment ({unit})", await page.Locator(".xtitle").First.TextContentAsync());
        Assert.Contains("altered", await page.GetByRole(AriaRole.Alert).InnerTextAsync());
        AssertNoFaults();

        await page.GotoAsync("/studies/other");
        await InspectAsync(page);
        await page.GetByText("Dark theme").ClickAsync();
        await page.GotoAsync("/");
        Assert.Equal("dark", await page.EvaluateAsync<string>("getComputedStyle(document.documentElement).colorScheme"));
        Assert.All(Faults, fault => Assert.Contains("404", fault));
    }

    private async Task FollowAsync(IPage page, ILocator control)
    {
        var from = page.Url;
        await control.PressAsync("Enter");
        await LeftAsync(page, from);
        await InspectAsync(page);
    }
}
