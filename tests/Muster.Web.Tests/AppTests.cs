using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Muster.Web.Tests;

/// <summary>A planner's ways through the app, in a real browser.</summary>
public sealed partial class AppTests(Chromium chromium)
{
    [Theory]
    [InlineData("rd-standard", "schedule", "makespan", 46, "Who does what, and when")]
    [InlineData("railway-units", "allocate", "profit", 3_156_000, "What the limits cost")]
    [InlineData("williams-manpower", "plan", "cost", 498_700, "Headcount against demand")]
    [InlineData("two-offers", "fill", null, 0, "Whom to call next")]
    public async Task UploadSolveDownload(string example, string kind, string? measure, int optimum, string section)
    {
        await using var server = await Server.StartAsync();
        await using var tab = await chromium.OpenAsync(server.Address);

        await tab.UploadAsync(Repository.Example(example));
        await tab.SolveAsync();

        await Expect(tab.Page.GetByRole(AriaRole.Heading, new() { Name = section })).ToBeVisibleAsync();
        var file = await tab.DownloadAsync(".json", server.Scratch);
        var result = JsonElement.Parse(File.ReadAllText(file));
        Assert.Equal((kind, "optimal"), (result.Text("kind"), result.Text("status")));
        Assert.True(measure is null || result.GetProperty("measures").GetProperty(measure).GetDecimal() == optimum);
        Run.Of("check", Repository.Example(example), file).Exits(0);
        Assert.Equal("PK"u8.ToArray(), File.ReadAllBytes(await tab.DownloadAsync(".xlsx", server.Scratch))[..2]);
    }

    [Fact]
    public async Task InputError_IsMarkedAtItsCell_AndMendedInACopy()
    {
        await using var server = await Server.StartAsync();
        await using var tab = await chromium.OpenAsync(server.Address);
        await tab.UploadAsync(server.Scratch.With("tasks", "id,duration,after", "a,2,", "b,soon,a").Input);

        await Expect(tab["[aria-invalid]"]).ToHaveAttributeAsync("aria-label", "duration, row 3");
        await tab.Button("Solve").ClickAsync();
        await Expect(tab["#goal .alert"]).ToContainTextAsync("Mend the errors first");
        await tab["#messages a"].ClickAsync();
        await Expect(tab.Cell("duration", 3)).ToBeFocusedAsync();
        await tab.Cell("duration", 3).FillAsync("3");
        await tab.PressAsync("Enter");
        await Expect(tab["[aria-invalid]"]).ToHaveCountAsync(0);
        await tab.SolveAsync();

        await Expect(tab.Answer).ToHaveTextAsync("Both tasks are done in 5 days.");
        Assert.Contains("soon", File.ReadAllText(Path.Combine(server.Folder, "tasks.csv")));
    }

    [Fact]
    public async Task Editor_AddsAndRemovesRowsColumnsAndTables()
    {
        await using var server = await Server.StartAsync();
        await using var tab = await chromium.OpenAsync(server.Address);
        await tab.UploadAsync(server.Scratch.With("tasks", "id,duration", "gone,50", "a,2").Input);

        await tab.Cell("id", 4).EvaluateAsync("""
            field => {
              const clipboardData = new DataTransfer();
              clipboardData.setData("text/plain", "b\t3\r\n\"c\"\t4\r\n");
              field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
            }
            """);
        await Expect(tab.Cell("id", 5)).ToHaveValueAsync("c");
        tab.Page.Dialog += (_, question) => question.AcceptAsync();
        await tab.Button("Remove row 2").ClickAsync();
        await Expect(tab.Cell("id", 2)).ToHaveValueAsync("a");
        await tab["summary:text-is('Add a column')"].ClickAsync();
        await tab["[data-add=cost]"].ClickAsync();
        await tab.Cell("cost", 2).FillAsync("70");
        await tab["summary:text-is('Add a table')"].ClickAsync();
        await tab["[data-add-table=people]"].ClickAsync();
        await Expect(tab["#tabs [aria-current]"]).ToHaveTextAsync("people");
        await tab.Cell("id", 2).FillAsync("ann");
        await tab.SolveAsync();

        await Expect(tab.Answer).ToHaveTextAsync("All 3 tasks are done in 9 days, at a cost of 70.");
    }

    [Fact]
    public async Task InfeasiblePlan_ShowsTheConflict_AndCanBeRelaxed()
    {
        await using var server = await Server.StartAsync();
        await using var tab = await chromium.OpenAsync(server.Address);
        await tab.UploadAsync(server.Scratch.With("tasks", "id,duration,after,deadline", "dig,4,,", "pour,3,dig,5").Input);

        await tab.SolveAsync();

        await Expect(tab[".answer .badge"]).ToHaveTextAsync("No plan exists");
        await Expect(tab[".conflicts"]).ToContainTextAsync("pour");
        await Expect(tab[".conflicts"]).ToContainTextAsync("row 3");
        await tab["text=Edit the input"].ClickAsync();
        await tab["[name=relax]"].CheckAsync();
        await tab.LoadedAsync();
        await tab.SolveAsync();
        await Expect(tab[".answer .badge"]).ToHaveTextAsync("Breaks limits");
    }

    [Fact]
    public async Task Solve_SurvivesAReload_AndStopsWithItsBestPlan()
    {
        await using var server = await Server.StartAsync();
        await using var tab = await chromium.OpenAsync(new Uri(server.Address, "/input?path=" + server.AddLargePortfolio()));
        await tab.Page.GetByLabel("Seconds to search").FillAsync("3600");
        await tab.Button("Solve").ClickAsync();

        await Expect(tab["#progress .chart"].First).ToBeVisibleAsync();
        await tab.Page.ReloadAsync();
        await Expect(tab["h1"]).ToHaveTextAsync("Improving the plan…");
        await tab.Button("Stop").ClickAsync();

        await Expect(tab.Answer).ToContainTextAsync("tasks are done");
        await Expect(tab[".toolbar"]).ToContainTextAsync("stopped early");
    }

    [Fact]
    public async Task ByKeyboard_SolvePinReassignAndCompare()
    {
        await using var server = await Server.StartAsync();
        await using var tab = await chromium.OpenAsync(server.Address, width: 800);
        server.Scratch.WithSmallPlan().With("people", "id,rate", "ann,100", "bob,200");
        await tab.UploadAsync(server.Scratch.Input);

        await tab.TabToAsync("#goal button");
        await tab.PressAsync("Enter");
        await Expect(tab.Answer).ToHaveTextAsync("Both tasks are done in 5 days, at a cost of 500.");
        await tab.LoadedAsync();
        await tab.TabToAsync("[data-task=a]");
        await tab.PressAsync("ArrowDown", "Enter");
        await Expect(tab["dialog h2"]).ToHaveTextAsync("b");
        await tab.TabToAsync("[name=pin]");
        await tab.PressAsync("4");
        await tab.TabToAsync("[value=ann]");
        await tab.PressAsync("Space", "Tab", "Space", "Tab", "Enter");
        await Expect(tab.Answer).ToContainTextAsync("in 7 days, at a cost of 800");
        await Expect(tab[".card:has(h2:text-is('What changed')) tbody .label"]).ToHaveTextAsync(["b"]);
        await tab.LoadedAsync();
        await tab.TabToAsync("summary:text-is('Compare with')");
        await tab.PressAsync("Enter", "Tab", "Enter");

        await Expect(tab["tr:has(td:text-is('Cost')) td"]).ToHaveTextAsync(["Cost", "500", "800", "+300", "Run 1"]);
        await Expect(tab["tr:has(td:text-is('b')) td"]).ToHaveTextAsync(["b", "2 to 5, ann", "4 to 7, bob"]);
    }

    [Fact]
    public async Task WhatMatters_RanksOrTradesOff()
    {
        await using var server = await Server.StartAsync();
        await using var tab = await chromium.OpenAsync(server.Address);
        await tab.UploadAsync(Repository.Example("rd-teams"));
        var input = tab.Page.Url;

        await tab["[name=mode]"].SelectOptionAsync("rank");
        await tab.Page.GetByLabel("Measure 1").SelectOptionAsync("cost");
        await tab.Page.GetByLabel("Measure 2").SelectOptionAsync("makespan");
        await tab.SolveAsync();
        await Expect(tab.Answer).ToContainTextAsync("2,244");

        await tab.Page.GotoAsync(input);
        await tab["[name=mode]"].SelectOptionAsync("pareto");
        await tab.SolveAsync();
        await Expect(tab[".front-list button"]).ToHaveTextAsync([Fastest(), Cheapest()]);
    }

    [GeneratedRegex(@"16 days\s+2,352")]
    private static partial Regex Fastest();

    [GeneratedRegex(@"17 days\s+2,244")]
    private static partial Regex Cheapest();
}
