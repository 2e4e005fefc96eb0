using Microsoft.Playwright;
using ProbLedger.Web.Tests.Dashboards;

namespace ProbLedger.Web.Tests.Approximations;

public class SliderTests : BrowserVisit
{
    [Fact]
    public async Task A_key_moves_the_point_and_its_sections_and_each_kind_of_result_passes_inspection()
    {
        var page = await OpenBrowserAsync();
        var study = await RunAsync(Plate.With(
            $"{Plate.Surface}, shares: {{method: sobol-indices, samples: 1024}}, quick: {{method: moments}}"));
        foreach (var analysis in (string[])["shares", "quick", "surface"])
        {
            await page.GotoAsync(PageOf(study, analysis));
            await InspectAsync(page);
        }

        await page.GetByRole(AriaRole.Link, new() { Name = "Explore load" }).ClickAsync();
        await ArrivedAsync(page, "/surface?output=load");
        await InspectAsync(page);
        var before = await SectionAlongBAsync(page);

        var slider = page.GetByRole(AriaRole.Slider, new() { Name = "a (kN)" });
        await slider.PressAsync("End");
        await page.Locator("main:not([aria-busy])").WaitForAsync();
        var after = await SectionAlongBAsync(page);

        Assert.NotEqual(before, after);
        Assert.EndsWith($"&at.a={await slider.InputValueAsync()}", await page.EvaluateAsync<string>("location.href"));
        Assert.Equal("at.a", await page.EvaluateAsync<string>("document.activeElement.name"));
        await page.ReloadAsync();
        Assert.Equal(after, await SectionAlongBAsync(page));
        AssertNoFaults();
    }

    // The values that are drawn, and not those that the server sent.
    private static async Task<string> SectionAlongBAsync(IPage page)
    {
        await DrawnAsync(page);
        return await page.GetByRole(AriaRole.Img, new() { Name = "Chart: Along b" })
            .EvaluateAsync<string>("chart => chart.data.find(trace => trace.hovertemplate).y.join()");
    }
}
