using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Teg.Web.Tests.Support;

/// <summary>A loopback server that keeps what is posted to it, with the status that it gave.</summary>
internal sealed class WebhookReceiver : IAsyncDisposable
{
    private WebApplication _app;

    public int Status { get; set; } = StatusCodes.Status200OK;

    public ConcurrentQueue<(int Status, JsonElement Body)> Posts { get; } = new();

    public Uri Url => new(_app.Urls.Single() + "/hook");

    public static async Task<WebhookReceiver> Start()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        var receiver = new WebhookReceiver { _app = builder.Build() };
        receiver._app.MapPost("/hook", (JsonElement body) =>
        {
            var status = receiver.Status;
            receiver.Posts.Enqueue((status, body));
            return Results.StatusCode(status);
        });
        await receiver._app.StartAsync();
        return receiver;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();
}
