using Muster.Cli;

using var interrupt = new Interrupt();
return MusterTool.Run(args, Terminal.OfProcess(interrupt.Token));
