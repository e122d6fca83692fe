using System.CommandLine;
using Muster.Benchmarks;

var root = new RootCommand("Measures Muster's speed and quality. Run it on an otherwise idle machine.")
{
    SetBenchmark.Command(),
    Trial.Command(),
    BuilderBenchmark.Command(),
};
return root.Parse(args).Invoke();
