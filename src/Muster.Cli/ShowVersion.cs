using System.CommandLine;
using System.CommandLine.Invocation;
using System.Reflection;

namespace Muster.Cli;

/// <summary>Prints the tool's version, without the commit that the build adds to it.</summary>
internal sealed class ShowVersion : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var version = typeof(ShowVersion).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!;
        parseResult.InvocationConfiguration.Output.WriteLine(version.InformationalVersion.Split('+')[0]);
        return (int)ExitCode.Success;
    }
}
