using Microsoft.Playwright;
using Muster.Web.Tests;

[assembly: AssemblyFixture(typeof(Chromium))]

namespace Muster.Web.Tests;

/// <summary>The system's own Chromium, started once for all tests. Nothing is downloaded.</summary>
public sealed class Chromium : IAsyncDisposable
{
    // Patience for a busy machine; a passing test never waits this long.
    private const int PatienceMilliseconds = 120_000;

    private static readonly string[] Names =
        ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];

    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> started = new(StartAsync);

    private static string? Executable =>
        Environment.GetEnvironmentVariable("MUSTER_BROWSER") ?? (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);

    /// <summary>Opens an address in a new tab, or skips the test if there is no browser.</summary>
    internal async Task<Tab> OpenAsync(Uri address, int width = 1440)
    {
        Assert.SkipWhen(
            Executable is null, "Browser test skipped: Chromium is not on PATH. Install it, or name it in MUSTER_BROWSER.");
        var (_, browser) = await started.Value;
        var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 900 }, Locale = "de-DE" });
        page.SetDefaultTimeout(PatienceMilliseconds);
        var tab = new Tab(page, address);
        await page.GotoAsync(address.AbsoluteUri);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        if (started.IsValueCreated)
        {
            var (driver, browser) = await started.Value;
            await browser.DisposeAsync();
            driver.Dispose();
        }
    }

    private static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        SetDefaultExpectTimeout(PatienceMilliseconds);
        var driver = await Playwright.CreateAsync();
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = Executable }));
    }
}
