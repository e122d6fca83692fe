using System.Globalization;

namespace Muster.Web.Tests;

public sealed class ServeCommandTests
{
    [Fact]
    public void Serve_MakesItsFolder_PrintsItsAddress_AndEndsWhenAsked()
    {
        using var scratch = new Scratch();

        var run = Stopped("serve", scratch["plans"], "--port", "0").Exits(0);

        Assert.Matches(@"http://127\.0\.0\.1:[1-9][0-9]*/", run.Out);
        Assert.True(Directory.Exists(scratch["plans"]));
    }

    [Fact]
    public async Task Serve_PortInUse_SaysSo()
    {
        await using var server = await Server.StartAsync();

        var run = Stopped("serve", server.Folder, "--port", server.Address.Port.ToString(CultureInfo.InvariantCulture)).Exits(2);

        Assert.Contains("is in use", run.Error);
    }

    private static Run Stopped(params string[] args) => Run.On(terminal => terminal with { Stop = new(canceled: true) }, args);
}
