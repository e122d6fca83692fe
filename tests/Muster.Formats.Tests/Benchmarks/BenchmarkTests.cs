using Muster.Formats.Benchmarks;
using Muster.Formats.Scheduling;
using Muster.Formats.Tables;
using Muster.Formats.Tests.Tables;

namespace Muster.Formats.Tests.Benchmarks;

/// <summary>Each made-up instance must give the same problem as the tables that say the same.</summary>
public sealed class BenchmarkTests
{
    public const string Psplib = """
        jobs (incl. supersource/sink ):  3
        RESOURCES
          - renewable                 :  1   R
          - nonrenewable              :  1   N
          - doubly constrained        :  0   D
        ****
        PRECEDENCE RELATIONS:
        jobnr.    #modes  #successors   successors
           1        1          1           2
           2        2          1           3
           3        1          0
        ****
        REQUESTS/DURATIONS:
        jobnr. mode duration  R 1  N 1
        ----
          1      1     0       0    0
          2      1     3       9    0
                 2     6       2    5
          3      1     0       0    0
        ****
         RESOURCE AVAILABILITIES
          R 1  N 1
            4    7
        ****
        """;

    public const string Patterson = "3 2\n4 5\n0 0 0 2\n 2 3\n6 1 0 1 3\n0 0 0 0\n";

    public const string Mplib = "2\n1\n9\n\n2 0\n1\n\n3 4 1 1:2\n0 0 0\n\n1 5\n1\n\n2 1 0\n";

    public const string Imopse = """
        Tasks: 99
        ====
        ResourceID   Salary   Skills
        1   56.2   Q0: 0   Q1: 2
        ====
        TaskID   Duration   Skill   Predecessor IDs
        1   30   Q0: 0
        2   11   Q1: 1   1
        ====
        """;

    public const string Mspsp = """
        % dur = [9];
        dur = [0,4,2];
        nSkills = 2;
        sreq = [| 0,0, | 1,2, | 0,0, |];
        mastery = [| true,false, | true,true, |];
        pred = [1,2];
        succ = [2,3];
        unpred = [3];
        """;

    private const string Makespan = "settings:: objective,makespan";

    [Fact]
    public void Psplib_HasModesAndBothKindsOfResource() => AssertSame(
        "a.mm",
        Psplib,
        "id,after / 1, / 2,1 / 3,2",
        "modes:: task,mode,duration / 1,1,0 / 2,1,3 / 2,2,6 / 3,1,0",
        "resources:: id,kind,capacity / R1,renewable,4 / N1,consumable,7",
        "uses:: task,mode,resource,amount / 2,1,R1,9 / 2,2,R1,2 / 2,2,N1,5",
        Makespan);

    [Fact]
    public void Patterson_MayWrapItsLines() => AssertSame(
        "a.RCP",
        Patterson.ReplaceLineEndings("\r\n"),
        "id,duration,after / 1,0, / 2,6,1 / 3,0,1;2",
        "resources:: id,capacity / R1,4 / R2,5",
        "uses:: task,resource,amount / 2,R1,1",
        Makespan);

    [Fact]
    public void Mplib_HasProjectsWithReleases() => AssertSame(
        "a.txt",
        Mplib,
        "id,project,duration,after / 1:1,1,3, / 1:2,1,0,1:1 / 2:1,2,2,",
        "projects:: id,release / 1, / 2,5",
        "resources:: id,capacity / R1,9",
        "uses:: task,resource,amount / 1:1,R1,4 / 2:1,R1,1",
        Makespan);

    [Fact]
    public void Imopse_HasSalariesAndLevelZero() => AssertSame(
        "a.def",
        Imopse,
        "id,duration,skills,after / 1,30,Q0>=0, / 2,11,Q1>=1,1",
        "people:: id,rate,skills / 1,56.2,Q0:0;Q1:2",
        Makespan + " / unit,hour");

    [Fact]
    public void Mspsp_HasARoleForEachSkill() => AssertSame(
        "a.dzn",
        Mspsp,
        "id,duration,people,after / 1,0,0, / 2,4,,1 / 3,2,0,2",
        "roles:: task,role,skills,people / 2,1,1,1 / 2,2,2,2",
        "people:: id,skills / 1,1 / 2,1;2",
        Makespan);

    [Theory]
    [InlineData("a.mm", Psplib, "6       2", "x       2", 18, "x")]
    [InlineData("a.mm", Psplib, "1           3", "1           8", 10, "8")]
    [InlineData("a.rcp", Patterson, "6 1", "-6 1", 5, "-6")]
    [InlineData("a.rcp", Patterson, "3 2\n", "2000000000 2\n", 1, "2000000000")]
    [InlineData("a.txt", Mplib, "2 1 0", "2 1", 14, null)]
    [InlineData("a.def", Imopse, "56.2", "much", 4, "much")]
    [InlineData("a.dzn", Mspsp, "true,true", "true,maybe", 5, "maybe")]
    public void Fault_IsReportedAtItsLine(string name, string text, string good, string bad, int line, string? value)
    {
        var fault =
            Assert.Throws<InputException>(() => BenchmarkFiles.Read(text.Replace(good, bad, StringComparison.Ordinal), name));

        Assert.Equal((new InputLocation(name, null, line), value), (Assert.Single(fault.Errors).Location, fault.Errors[0].Value));
    }

    private static void AssertSame(string name, string text, params string[] tables)
    {
        var problem = BenchmarkFiles.Read(text, name).Problem;

        Assert.Equal(Typed.Dump(Typed.Problem(tables)), Typed.Dump(problem));
        Assert.Equal(Typed.Dump(problem), Typed.Dump(ScheduleTables.Read(ScheduleTables.Write(problem)).Problem));
    }
}
