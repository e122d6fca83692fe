namespace Muster.Cli;

/// <summary>What the tool tells the shell.</summary>
internal enum ExitCode
{
    /// <summary>There is a plan, or the plan that was checked obeys every rule.</summary>
    Success = 0,

    /// <summary>No plan exists, or the plan that was checked breaks a rule.</summary>
    RulesBroken = 1,

    /// <summary>The input or the command line is at fault, or an output could not be written.</summary>
    BadInput = 2,

    /// <summary>Time ran out with no plan and no proof that none exists.</summary>
    OutOfTime = 3,
}
