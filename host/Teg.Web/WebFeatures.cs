using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Teg.Supervision;
using Teg.Telemetry;
using Teg.Web.Alarms;
using Teg.Web.Api;
using Teg.Web.Fleet;
using Teg.Web.History;
using Teg.Web.Integrations;

namespace Teg.Web;

/// <summary>Everything the host offers on top of its store: the page, the JSON API, alarms and integrations.</summary>
internal static class WebFeatures
{
    public static string Version { get; } = typeof(WebFeatures).Assembly.GetName().Version!.ToString(3);

    public static void AddServices(IServiceCollection services)
    {
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(new DashboardOptions());
        services.TryAddSingleton(new IntegrationOptions());
        services.AddSupervision();
        services.AddSingleton<FleetOverview>().AddSingleton<HistoryReader>().AddSingleton<PrometheusExporter>();
        services.AddSingleton<RuleBook>().AddSingleton<AlarmBook>().AddSingleton<WebhookOutbox>();
        services.AddHostedService<AlarmMonitor>().AddHostedService<WebhookSender>().AddHostedService<HomeAssistantBridge>();
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json => json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict);
        services.AddOpenApi(ApiDescription.Configure);
    }

    public static void MapRoutes(WebApplication app)
    {
        app.Use(ApiError.Explain);
        PageRoutes.Map(app);
        app.MapOpenApi("/openapi.json");
        app.MapGet("/metrics", (PrometheusExporter exporter, CancellationToken cancel) =>
            Results.Stream(body => exporter.Write(body, cancel), "text/plain; version=0.0.4; charset=utf-8")).ExcludeFromDescription();

        var api = app.MapGroup("/api/v1").WithMetadata(
            new ProducesResponseTypeMetadata(StatusCodes.Status400BadRequest, typeof(ApiError), ["application/json"]),
            new ProducesResponseTypeMetadata(StatusCodes.Status404NotFound, typeof(ApiError), ["application/json"]));
        var unit = api.MapGroup("/units/{id}").AddEndpointFilter(RequireUnit);
        FleetRoutes.Map(api.MapGroup("").WithTags("Fleet"));
        AlarmRoutes.Map(api.MapGroup("").WithTags("Alarms"));
        HistoryRoutes.Map(unit.MapGroup("").WithTags("History"));
        ControlRoutes.Map(unit.MapGroup("").WithTags("Control"));
        CalibrationRoutes.Map(unit.MapGroup("/calibration").WithTags("Calibration"));
    }

    private static ValueTask<object?> RequireUnit(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var http = context.HttpContext;
        http.RequestServices.GetRequiredService<TelemetryStore>().RequireUnit((string)http.GetRouteValue("id")!);
        return next(context);
    }
}
