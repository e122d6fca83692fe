using System.CommandLine;
using System.Globalization;
using Muster.Methods.Generation;
using Muster.Scheduling;
using Muster.Solving;

namespace Muster.Benchmarks;

/// <summary>Made-up portfolios with teams, speeds, calendars and lags, under the objectives that planners choose.</summary>
internal static class PortfolioBenchmark
{
    private static readonly Option<string> Tasks = new("--tasks") { DefaultValueFactory = _ => "200,1000" };
    private static readonly Option<string> Runs = new("--runs") { DefaultValueFactory = _ => "auto:1,exact:10" };
    private static readonly Option<int> Seeds =
        new("--seeds") { Description = "Portfolios of each size.", DefaultValueFactory = _ => 1 };
    private static readonly Option<int> Threads = new("--threads") { DefaultValueFactory = _ => Environment.ProcessorCount };

    private static readonly (string Name, PortfolioOptions Shape, Objective? Objective)[] Goals =
    [
        ("makespan", new PortfolioOptions(), Objective.Ranked("makespan")),
        ("cost under deadlines", new PortfolioOptions { Deadlines = true }, null),
        ("welfare score", new PortfolioOptions { Welfare = true }, null),
        ("lateness, makespan, cost", new PortfolioOptions(), null),
    ];

    public static Command Command()
    {
        var command = new Command("portfolios", "Methods side by side on generated portfolios.") { Tasks, Runs, Seeds, Threads };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult parsed)
    {
        var runs = parsed.GetRequiredValue(Runs).Split(',').Select(run => run.Split(':')).ToList();
        Console.WriteLine($"| tasks | objective | {string.Join(" | ", runs.Select(run => $"{run[0]} {run[1]} s"))} | bound |");
        Console.WriteLine($"|--:|---|{string.Concat(runs.Select(_ => "--:|"))}--:|");
        var cases =
            from tasks in parsed.GetRequiredValue(Tasks).Split(',').Select(int.Parse)
            from goal in Goals
            from seed in Enumerable.Range(1, parsed.GetValue(Seeds))
            select (goal.Name, Shape: goal.Shape with { Tasks = tasks, Seed = seed }, goal.Objective);
        foreach (var (name, shape, objective) in cases)
        {
            var problem = PortfolioGenerator.Generate(shape);
            var results = runs.ConvertAll(run => Scheduler.Solve(problem, new ScheduleOptions
            {
                Method = Enum.Parse<ScheduleMethod>(run[0], ignoreCase: true),
                TimeLimit = TimeSpan.FromSeconds(double.Parse(run[1], CultureInfo.InvariantCulture)),
                Threads = parsed.GetValue(Threads),
                Objective = objective,
            }));
            var bound = results.Max(result => result.Bound);
            Console.WriteLine($"| {shape.Tasks} | {name} | {string.Join(" | ", results.Select(Describe))} | {bound:#,0.###} |");
        }
    }

    private static string Describe(ScheduleResult result) => result switch
    {
        { HasPlan: false } => "no plan",
        { Score: { } score } => $"{score:0.000}",
        _ => string.Join("; ", result.Objective.Measures.Select(measure => $"{result.Measures[measure]:#,0.#}")),
    };
}
