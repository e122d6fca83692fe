using System.Text;
using System.Text.Json;

namespace Muster.Cli.Tests;

/// <summary>One run of the tool inside the test process, and all that it printed.</summary>
internal sealed record Run(int Code, string Out, string Error)
{
    public JsonElement Json => JsonElement.Parse(Out);

    public string? Status => Json.GetProperty("status").GetString();

    /// <summary>Stops by work and not by the clock, so that a busy machine gives the same result.</summary>
    public static string[] Briefly { get; } = ["--evaluations", "2000", "--threads", "1"];

    public static Run Of(params string[] args) => On(terminal => terminal, args);

    public static Run Schedule(string input, params string[] options) => Of(["schedule", input, .. Briefly, .. options]);

    public static Run On(Func<Terminal, Terminal> adjust, params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var code = MusterTool.Run(args, adjust(new Terminal(output, error)));
        return new Run(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public Run Exits(int code)
    {
        Assert.True(Code == code, $"Exit code {Code}, not {code}.\n{Error}\n{Out}");
        return this;
    }

    public decimal Measure(string name) => Json.GetProperty("measures").GetProperty(name).GetDecimal();

    public JsonElement Task(string id) => Json.GetProperty("tasks").EnumerateArray().Single(task => task.Text("id") == id);
}
