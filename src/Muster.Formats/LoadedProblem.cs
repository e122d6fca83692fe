using Muster.Formats.Results;
using Muster.Formats.Tables;
using Muster.Solving;

namespace Muster.Formats;

/// <summary>A valid problem of any kind, which remembers the files that it came from.</summary>
internal abstract class LoadedProblem(ProblemKind kind, object problem, SourceMap sources, ImmutableArray<InputMessage> warnings)
{
    public ProblemKind Kind { get; } = kind;

    /// <summary>The typed problem.</summary>
    public object Problem { get; } = problem;

    public SourceMap Sources { get; } = sources;

    /// <summary>The warnings with their places, for an editor that marks them.</summary>
    public ImmutableArray<InputMessage> LocatedWarnings { get; } = warnings;

    public ImmutableArray<string> Warnings { get; } = [.. warnings.Select(warning => warning.ToString())];

    /// <summary>What is optimised unless the options say otherwise; null where only the solver knows.</summary>
    public virtual Objective? UsualObjective => null;

    /// <summary>Solves with the shared options, or with the kind's own, which derive from them.</summary>
    /// <exception cref="InputException">The problem cannot be solved as stated, or with this objective.</exception>
    public ResultDocument Solve(SolveOptions options, CancellationToken stop = default) =>
        SolveWith(() => SolveProblem(options, stop), options, stop);

    /// <summary>Runs any solver on the problem, and places its errors and conflicts in the user's files.</summary>
    /// <exception cref="InputException">The problem cannot be solved as stated, or with this objective.</exception>
    public ResultDocument SolveWith(Func<ResultDocument> solve, SolveOptions options, CancellationToken stop)
    {
        var document = Locating(solve, options);
        var stopped = document.Result.Status == SolveStatus.Unknown && stop.IsCancellationRequested;
        return document with
        {
            Answer = stopped ? "The search was stopped with no plan and no proof that none exists." : document.Answer,
            Conflicts = [.. document.Result.Conflicts.Select(Locate)],
            Warnings = [.. Warnings, .. document.Warnings],
        };
    }

    /// <summary>Calls the library, and places the faults that it finds in the user's files.</summary>
    /// <exception cref="InputException">The problem cannot be solved as stated, or with this objective.</exception>
    public TResult Locating<TResult>(Func<TResult> call, SolveOptions options)
    {
        try
        {
            return call();
        }
        catch (InvalidProblemException invalid)
        {
            throw new InputException([.. invalid.Errors.Select(error => Locate(error, options))]);
        }
    }

    /// <summary>Checks a stored plan, the measures that it states, and each plan of its front.</summary>
    /// <exception cref="InputException">The file does not hold a plan of this kind.</exception>
    public CheckReport Check(StoredResult stored)
    {
        stored.RequirePlanOf(Kind.Name);
        try
        {
            var report = stored.CompareMeasures(CheckPlan(stored));
            var inFront = stored.Front.SelectMany((plan, index) => Check(plan).Violations.Select(violation =>
                violation with { Message = $"In plan {index + 1} of the front: {violation.Message}" }));
            return report with { Violations = [.. report.Violations, .. inFront] };
        }
        catch (InvalidProblemException invalid)
        {
            throw new InputException([.. invalid.Errors.Select(Sources.Describe)]);
        }
    }

    /// <summary>The problem as input tables, which read back as the same problem.</summary>
    public abstract TableSet ToTables();

    protected abstract ResultDocument SolveProblem(SolveOptions options, CancellationToken stop);

    /// <summary>Reads the plan through <see cref="StoredResult.Read"/>, and gives it to the kind's checker.</summary>
    protected abstract CheckReport CheckPlan(StoredResult stored);

    private ResultConflict Locate(Conflict conflict) =>
        new(conflict.Message, [.. Sources.Locate(conflict).Select(place => place.ToString())], conflict.Remedy);

    private InputMessage Locate(ProblemError error, SolveOptions options) =>
        options.Objective is not null && error.Cell == InputCell.Setting("objective")
            ? new InputMessage(new InputLocation("--objective"), error.Value, error.Message)
            : Sources.Describe(error);
}

/// <summary>A loaded problem of one kind.</summary>
internal abstract class LoadedProblem<T>(ProblemKind kind, Loaded<T> loaded)
    : LoadedProblem(kind, loaded.Problem, loaded.Sources, loaded.Warnings)
    where T : notnull
{
    public new T Problem => (T)base.Problem;
}
