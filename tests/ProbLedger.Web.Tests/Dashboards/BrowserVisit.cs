using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace ProbLedger.Web.Tests.Dashboards;

/// <summary>Drives the Chromium that is on PATH, and notes every console error and every request to another host.</summary>
public abstract class BrowserVisit : Visit
{
    // Only so that a broken page ends the test; a busy machine must not.
    private const int PatienceMilliseconds = 90_000;

    private IPlaywright? playwright;
    private IBrowser? browser;

    protected ConcurrentQueue<string> Faults { get; } = [];

    public override async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        playwright?.Dispose();
        await base.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    // Playwright's own waits for a load or an address look first and then subscribe, and miss an event that comes between.
    protected static Task LoadedAsync(IPage page) =>
        page.EvaluateAsync("document.readyState === 'complete' || new Promise(go => addEventListener('load', () => go()))");

    protected static async Task ArrivedAsync(IPage page, string addressEnd)
    {
        await Assertions.Expect(page).ToHaveURLAsync(Ending(addressEnd), new() { Timeout = PatienceMilliseconds });
        await LoadedAsync(page);
    }

    protected static async Task LeftAsync(IPage page, string address)
    {
        await Assertions.Expect(page).Not.ToHaveURLAsync(Ending(address), new() { Timeout = PatienceMilliseconds });
        await LoadedAsync(page);
    }

    protected static async Task DrawnAsync(IPage page)
    {
        await LoadedAsync(page);
        await page.Locator(".chart:not([data-drawn])").First.WaitForAsync(new() { State = WaitForSelectorState.Detached });
    }

    protected async Task<IPage> OpenBrowserAsync()
    {
        var program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => ((string[])["chromium", "chromium-browser"]).Select(name => Path.Join(folder, name)))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(program is null, "Chromium is not on PATH, so the dashboard is not tried in a browser.");
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-gpu"] });
        var page = await browser.NewPageAsync(new() { BaseURL = Url });
        page.SetDefaultTimeout(PatienceMilliseconds);
        page.Console += (_, message) => Note(message.Type == "error", message.Text);
        page.PageError += (_, error) => Note(true, error);
        page.Request += (_, request) => Note(!request.Url.StartsWith($"{Url}/", StringComparison.Ordinal), request.Url);
        return page;

        void Note(bool isFault, string what)
        {
            if (isFault)
            {
                Faults.Enqueue($"{page.Url}: {what}");
            }
        }
    }

    /// <summary>Notes axe's serious findings and any overflow: in dark on a phone, and in light on a desk.</summary>
    protected async Task InspectAsync(IPage page)
    {
        foreach (var (scheme, width) in ((ColorScheme, int)[])[(ColorScheme.Dark, 360), (ColorScheme.Light, 1280)])
        {
            await page.SetViewportSizeAsync(width, 900);
            await page.EmulateMediaAsync(new() { ColorScheme = scheme });
            await page.GetByText(scheme == ColorScheme.Dark ? "Light theme" : "Dark theme").WaitForAsync();
            await DrawnAsync(page);

            // Every rule runs; only the long description of what has passed is left out.
            var report = await page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations], Iframes = false });
            foreach (var found in report.Violations.Where(each => each.Impact is "serious" or "critical"))
            {
                Faults.Enqueue($"{page.Url}, {scheme}: {found.Id} at {found.Nodes[0].Html}");
            }

            if (await page.EvaluateAsync<int>("document.documentElement.scrollWidth") > width)
            {
                Faults.Enqueue($"{page.Url} is wider than {width} pixels");
            }
        }
    }

    protected void AssertNoFaults() => Assert.True(Faults.IsEmpty, string.Join('\n', Faults.Distinct()));

    private static Regex Ending(string text) => new($"{Regex.Escape(text)}$");
}
