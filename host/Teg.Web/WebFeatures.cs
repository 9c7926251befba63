using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Teg.Web;

/// <summary>Everything the host offers on top of its store: the page, the JSON API, alarms and integrations.</summary>
internal static class WebFeatures
{
    public static void AddServices(IServiceCollection services) => services.AddRouting();

    public static void MapRoutes(WebApplication app) => app.MapGet("/", () => "TegController");
}
