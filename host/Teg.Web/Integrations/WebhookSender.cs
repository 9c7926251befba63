using System.Net;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Teg.Common;
using Teg.Telemetry;

namespace Teg.Web.Integrations;

/// <summary>Posts notices in order, each until the receiver takes it, with a doubling wait between tries.</summary>
internal sealed partial class WebhookSender(
    TelemetryStore store, WebhookOutbox outbox, IntegrationOptions options, TimeProvider time, ILogger<WebhookSender> logger)
    : LeasedLoop("webhook", store, logger)
{
    // A receiver that refuses one notice would otherwise hold up all those behind it.
    private const int MostRefusals = 5;
    private const double LongestWaitS = 300;
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromDays(1);

    private readonly ILogger _logger = logger;
    private readonly HttpClient _client = new(new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) })
    {
        Timeout = LongestStep,
    };

    private int _failures;
    private DateTimeOffset _nextTry;

    public override void Dispose()
    {
        _client.Dispose();
        base.Dispose();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        options.Webhook == null ? Task.CompletedTask : base.ExecuteAsync(stoppingToken);

    protected override async Task<bool> Advance(CancellationToken cancel)
    {
        if (time.GetUtcNow() < _nextTry || outbox.Oldest() is not { } oldest)
        {
            return false;
        }

        var status = await Post(oldest.Value, cancel);
        if ((int?)status is not (>= 200 and < 300))
        {
            var refused = (int?)status < 500 && status is not (HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests);
            var hopeless = (++_failures >= MostRefusals && refused) || time.GetUtcNow() - oldest.Updated > GiveUpAfter;
            LogFailure(_logger, status == null ? "did not answer" : $"answered {(int)status}", oldest.Value.Id, hopeless ? "giving it up" : "trying again");
            if (!hopeless)
            {
                _nextTry = time.GetUtcNow().AddSeconds(Math.Min(LongestWaitS, Math.Pow(2, _failures - 1)));
                return false;
            }
        }

        _failures = 0;
        outbox.Remove(oldest);
        return true;
    }

    // The URL is left out, since it is often a secret.
    [LoggerMessage(LogLevel.Warning, "the webhook {Outcome} for notice {Id}; {Next}")]
    private static partial void LogFailure(ILogger logger, string outcome, string id, string next);

    private async Task<HttpStatusCode?> Post(WebhookNotice notice, CancellationToken cancel)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, options.Webhook)
        {
            Content = new StringContent(JsonSerializer.Serialize(notice, HostJson.Compact), Encoding.UTF8, "application/json"),
        };
        try
        {
            using var response = await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
            return response.StatusCode;
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException && !cancel.IsCancellationRequested)
        {
            return null;
        }
    }
}
