using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Muster.Cli;

/// <summary>Turns Ctrl-C and SIGTERM into a request to stop and deliver. Asking again ends the process.</summary>
internal sealed class Interrupt : IDisposable
{
    // A launcher may pass on a signal that the process has also had directly, which is not a second request.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource stop = new();
    private readonly Stopwatch sinceFirst = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interrupt() => registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
    ];

    public CancellationToken Token => stop.Token;

    public void Dispose()
    {
        foreach (var registration in registrations)
        {
            registration.Dispose();
        }
    }

    private void Handle(PosixSignalContext signal)
    {
        sinceFirst.Start();
        signal.Cancel = sinceFirst.Elapsed < Echo;
        stop.Cancel();
    }
}
