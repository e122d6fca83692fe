using Muster.Cli;

using var profile = StartupProfile.Begin(args);
using var interrupt = new Interrupt();
return MusterTool.Run(args, Terminal.OfProcess(interrupt.Token));
