using System.Net;
using Muster.Web.App.Http;

namespace Muster.Web.Tests;

/// <summary>Every request here goes to the test's own server on loopback; only its headers and paths vary.</summary>
public sealed class GuardTests
{
    internal static MultipartFormDataContent Form(string name, string text) =>
        new() { { new StringContent(text), "files", name } };

    [Theory]
    [InlineData("Host", "muster.example", 403)]
    [InlineData("Host", "localhost.example", 403)]
    [InlineData("Origin", "http://muster.example", 403)]
    [InlineData("Origin", "http://127.0.0.1:1", 403)]
    [InlineData("Origin", "null", 403)]
    [InlineData("Sec-Fetch-Site", "cross-site", 403)]
    [InlineData("Host", "localhost", 200)]
    [InlineData("Origin", "own", 200)]
    public async Task Headers_OnlyThisComputersOwnAreAnswered(string header, string value, int status)
    {
        await using var server = await Server.StartAsync();
        server.Client.DefaultRequestHeaders.Add(
            header, value == "own" ? server.Address.GetLeftPart(UriPartial.Authority) : value);

        await server.PostAsync("/api/examples/two-offers", expected: (HttpStatusCode)status);

        using var page = await server.Client.GetAsync("/");
        Assert.Equal((HttpStatusCode)status, page.StatusCode);
        Assert.Equal(status == 200, Directory.Exists(Path.Combine(server.Folder, "two-offers")));
        Assert.Equal("127.0.0.1", server.Address.Host);
    }

    [Fact]
    public async Task Paths_ThatLeaveTheFolder_AreRefused()
    {
        await using var server = await Server.StartAsync();
        var outside = server.Scratch.Save("outside.csv", "id,duration\na,1");
        List<string> paths = ["../outside.csv", "..\\outside.csv", "x/../../outside.csv", outside, ".."];
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(Path.Combine(server.Folder, "link.csv"), outside);
            Directory.CreateSymbolicLink(Path.Combine(server.Folder, "up"), server.Scratch[""]);
            File.CreateSymbolicLink(
                Path.Combine(Directory.CreateDirectory(Path.Combine(server.Folder, "plan")).FullName, "tasks.csv"), outside);
            paths.AddRange(["link.csv", "up/outside.csv", "plan"]);
        }

        foreach (var path in paths)
        {
            var query = "?path=" + Uri.EscapeDataString(path);
            await server.GetAsync("/api/input" + query, HttpStatusCode.Forbidden);
            await server.GetAsync("/api/input/workbook" + query, HttpStatusCode.Forbidden);
            await server.SendAsync(HttpMethod.Patch, "/api/input" + query, new { }, HttpStatusCode.Forbidden);
            await server.PostAsync("/api/runs", new { input = path }, HttpStatusCode.Forbidden);
        }
    }

    [Theory]
    [InlineData("../plan.csv", "plain file name")]
    [InlineData(".plan.csv", "plain file name")]
    [InlineData("plan.mpp", "saved as XML")]
    public async Task Upload_UnfitName_IsRefusedAndNothingIsStored(string name, string reason)
    {
        await using var server = await Server.StartAsync();

        var refusal = await server.PostAsync("/api/inputs", Form(name, "id,duration\na,1"), HttpStatusCode.BadRequest);

        Assert.Contains(reason, refusal.Text("error"));
        Assert.Empty(Directory.GetFiles(server.Scratch[""], "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task Upload_Oversized_IsRefused()
    {
        await using var server = await Server.StartAsync();
        server.Client.DefaultRequestHeaders.ExpectContinue = true;
        using var form =
            new MultipartFormDataContent { { new ByteArrayContent(new byte[Guard.MostBodyBytes]), "files", "big.csv" } };

        var refusal = await server.PostAsync("/api/inputs", form, HttpStatusCode.RequestEntityTooLarge);

        Assert.Contains("50 MB", refusal.Text("error"));
        Assert.Empty(Directory.GetFileSystemEntries(server.Folder));
    }
}
