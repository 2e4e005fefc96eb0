using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using ProbLedger.Web.Tests.Dashboards;

namespace ProbLedger.Web.Tests.Approximations;

public partial class ReliabilityPageTests : BrowserVisit
{
    private const string Study = $$"""
        study: rare
        inputs:
          a: {distribution: normal, mean: 10, std: 2, unit: '{{Plate.Hostile}}'}
          b: {distribution: normal, mean: 0, std: 1}
          c: {distribution: uniform, lower: 0, upper: 1}
        models: {m: {formulas: {g: 3 - 0.4 * (a - 10) - 0.6 * b} } }
        requirements: {g: {lower: 0, max_failure: 0.2%} }
        analyses: {first: {method: sorm}, levels: {method: subset, samples: 500}, few: {method: reliability, budget: 60} }
        """;

    [Fact]
    public async Task The_limit_state_is_drawn_where_it_lies_and_the_tables_hold_the_design_point()
    {
        var study = await RunAsync(Study);
        var page = PageOf(study, "first");

        var chart = JsonNode.Parse(ChartJson().Match(await HtmlAsync($"{page}/limit-state?of=g")).Groups[1].Value)!;
        var line = chart["traces"]!.AsArray().Single(trace => (string?)trace!["name"] == "limit")!;
        var points = line["x"]!.AsArray().Zip(line["y"]!.AsArray()).Where(point => point.First is not null).ToList();
        Assert.NotEmpty(points);
        Assert.All(points, point => Assert.Equal(3, (0.4 * ((double)point.First! - 10)) + (0.6 * (double)point.Second!), 1e-6));
        Assert.Contains("14.8", await TextAsync(page));
        Assert.Contains("a 64% -6.3% +2.6%", await TextAsync(page));
        Assert.Contains("What drives the failure? a", await TextAsync("/studies/rare"));
        Assert.DoesNotContain(Plate.Hostile, await HtmlAsync($"{page}/limit-state?of=g&x=c&y=a"));
        await HtmlAsync($"{page}/limit-state?of=a", HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task Each_kind_of_result_and_its_limit_state_pass_inspection()
    {
        var page = await OpenBrowserAsync();
        var study = await RunAsync(Study);
        foreach (var analysis in (string[])["levels", "few"])
        {
            await page.GotoAsync(PageOf(study, analysis));
            await InspectAsync(page);
            await page.GetByRole(AriaRole.Link, new() { Name = "See the limit state of g" }).ClickAsync();
            await ArrivedAsync(page, "/limit-state?of=g");
            await InspectAsync(page);
        }

        AssertNoFaults();
    }

    [GeneratedRegex("""application/json"[^>]*>(.*?)</script>""", RegexOptions.Singleline)]
    private static partial Regex ChartJson();
}
