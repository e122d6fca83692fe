using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Muster.Formats.Scheduling;
using Muster.Formats.Tables;
using Muster.Methods.Generation;
using Muster.Web.App;

namespace Muster.Web.Tests;

/// <summary>The app on a free loopback port, serving a folder of its own.</summary>
internal sealed class Server : IAsyncDisposable
{
    private WebApp app = null!;

    /// <summary>The folder around the served one.</summary>
    public Scratch Scratch { get; } = new();

    public string Folder => Scratch["served"];

    public Uri Address => app.Address;

    public HttpClient Client { get; private set; } = null!;

    public static async Task<Server> StartAsync()
    {
        var server = new Server();
        await server.ListenAsync();
        return server;
    }

    public async Task RestartAsync()
    {
        Client.Dispose();
        await app.DisposeAsync();
        await ListenAsync();
    }

    /// <summary>Sends JSON, and requires a status.</summary>
    public async Task<JsonElement> SendAsync(HttpMethod method, string path, object? body, HttpStatusCode expected)
    {
        var content = body as HttpContent ?? (body is null ? null : JsonContent.Create(body));
        using var request = new HttpRequestMessage(method, path) { Content = content };
        using var response = await Client.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{method} {path} gave {response.StatusCode}: {text}");
        return JsonElement.Parse(text);
    }

    public Task<JsonElement> GetAsync(string path, HttpStatusCode expected = HttpStatusCode.OK) =>
        SendAsync(HttpMethod.Get, path, null, expected);

    public Task<JsonElement> PostAsync(string path, object? body = null, HttpStatusCode expected = HttpStatusCode.OK) =>
        SendAsync(HttpMethod.Post, path, body, expected);

    /// <summary>Submits a run, and gives its address.</summary>
    public async Task<string> SubmitAsync(object request) =>
        $"/api/runs/{(await PostAsync("/api/runs", request, HttpStatusCode.Accepted)).GetProperty("id")}";

    /// <summary>The run's status once it has ended, or once something else holds.</summary>
    public async Task<JsonElement> WaitAsync(string run, Func<JsonElement, bool>? until = null)
    {
        while (true)
        {
            var status = await GetAsync(run);
            if (status.Text("state") is not ("queued" or "running") || until?.Invoke(status) == true)
            {
                return status;
            }

            await Task.Delay(50);
        }
    }

    /// <summary>Writes a made-up portfolio that no solver proves within a test's time.</summary>
    public string AddLargePortfolio()
    {
        var problem = PortfolioGenerator.Generate(new PortfolioOptions { Tasks = 150 });
        TableFiles.Write(ScheduleTables.Write(problem), Path.Combine(Folder, "large.json"));
        return "large.json";
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await app.DisposeAsync();
        Scratch.Dispose();
    }

    private async Task ListenAsync()
    {
        app = await WebApp.StartAsync(Folder, port: 0);
        var handler = new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) };
        Client = new HttpClient(handler) { BaseAddress = app.Address };
    }
}
