using System.Globalization;
using System.Text.RegularExpressions;
using Muster.Formats.Scheduling;
using Muster.Formats.Tables;
using Muster.Methods.Generation;

namespace Muster.Web.Tests;

/// <summary>Reports as the command line writes them, opened from the disk.</summary>
public sealed partial class ReportTests(Chromium chromium) : IDisposable
{
    private const string Overlaps = """
        () => {
          const boxes = [...document.querySelectorAll(".tier span, .x-tick, .y-tick span, .marker span, .legend li")]
            .map(label => [label.textContent, label.getBoundingClientRect()]).filter(([, box]) => box.width > 0);
          const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
          const faults = boxes.flatMap(
              ([text, box], at) => boxes.slice(0, at).filter(([, other]) => meet(box, other)).map(([to]) => `${text} on ${to}`));
          return document.documentElement.scrollWidth > innerWidth ? [...faults, "the page is too wide"] : faults;
        }
        """;

    private readonly Scratch scratch = new();

    public static TheoryData<string, string, string> Commands => new()
    {
        { "schedule", "portfolio", "--evaluations 300 --threads 1 --method search" },
        { "schedule", "proficiency", "--evaluations 300 --threads 1 --method search" },
        { "allocate", "railway-units", "--threads 1" },
        { "plan", "railway-years", "--fractional" },
        { "fill", "agency", "--threads 1" },
        { "risk", "portfolio", "--evaluations 300 --threads 1 --method search --runs 300" },
        { "compare", "welfare", "--methods swo,pso,search --runs 3 --evaluations 200" },
    };

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task Report_LeadsWithTheAnswer_AndNoLabelsOverlap(string command, string example, string options)
    {
        var run = Run.Of([command, Repository.Example(example), .. options.Split(' '), "--json", "-o", scratch["r.html"]])
            .Exits(0);
        await using var tab = await chromium.OpenAsync(new Uri(scratch["r.html"]));

        await Expect(tab.Answer).ToHaveTextAsync(run.Json.Text("answer")!);
        await Expect(tab[".gantt, .matrix, .plot"].First).ToBeVisibleAsync();
        Assert.Empty(await tab.Page.EvaluateAsync<string[]>(Overlaps));
        await tab.Page.SetViewportSizeAsync(800, 900);
        Assert.Empty(await tab.Page.EvaluateAsync<string[]>(Overlaps));
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void Report_UnderAGermanLocale_IsTheSame(string command, string example, string options)
    {
        string Write(string culture)
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Run.Of([command, Repository.Example(example), .. options.Split(' '), "-o", scratch["r.html"]]).Exits(0);
            var report = File.ReadAllText(scratch["r.html"]);

            // The tables of a comparison hold times, as does every report's last section.
            return report[..report.IndexOf(command == "compare" ? "<h2>Tables" : "Solving took", StringComparison.Ordinal)];
        }

        var usual = CultureInfo.CurrentCulture;
        try
        {
            Assert.Equal(Write(""), Write("de-DE"));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public async Task Names_StayText()
    {
        string[] names = ["<b>Ann</b>", "=1+1", "[night]", "张伟", "</script><img src=x>", "<!--/report-->"];
        scratch.With("people", ["id,name", .. names.Select((name, at) => $"p{at},{name}")]);
        scratch.With(
            "tasks", ["id,name,project,duration,assigned", .. names.Select((name, at) => $"t{at},{name},{name},1,p{at}")]);
        Run.Schedule(scratch.Input, "-o", scratch["r.html"]).Exits(0);
        await using var tab = await chromium.OpenAsync(new Uri(scratch["r.html"]));

        await Expect(tab["[data-view=person] tbody .label"]).ToHaveTextAsync(names);
        await Expect(tab["[data-view=project] .project .label"]).ToHaveTextAsync(names);
        await tab["[data-view=project] [data-task=t0]"].HoverAsync();
        await Expect(tab[".tip"]).ToContainTextAsync("<b>Ann</b> (t0)");
        await Expect(tab["b, img"]).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Front_AClickShowsThatPlan()
    {
        Run.Schedule(Repository.Example("rd-teams"), "--pareto", "makespan,cost", "-o", scratch["r.html"]).Exits(0);
        await using var tab = await chromium.OpenAsync(new Uri(scratch["r.html"]));

        foreach (var (plan, cost) in new[] { (1, "2,244"), (0, "2,352") })
        {
            await tab[".plot button"].Nth(plan).ClickAsync();
            await Expect(tab["[data-chosen] .figures"]).ToContainTextAsync(cost);
        }
    }

    [Fact]
    public void Report_Of2000Tasks_IsUnder5MB()
    {
        var problem = PortfolioGenerator.Generate(new PortfolioOptions { Tasks = 2000 });
        TableFiles.Write(ScheduleTables.Write(problem), scratch["large.json"]);

        Run.Of("schedule", scratch["large.json"], "--evaluations", "1", "--threads", "1", "--method", "search", "-o",
            scratch["r.html"]).Exits(0);

        Assert.InRange(new FileInfo(scratch["r.html"]).Length, 1, 5_000_000);
        Assert.InRange(TaskBar().Count(File.ReadAllText(scratch["r.html"])), 2000, int.MaxValue);
    }

    public void Dispose() => scratch.Dispose();

    [GeneratedRegex("data-task=")]
    private static partial Regex TaskBar();
}
