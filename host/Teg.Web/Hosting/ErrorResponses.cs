using Microsoft.AspNetCore.Http;
using Teg.Common;
using Teg.Telemetry;

namespace Teg.Web.Hosting;

/// <summary>Every refusal is <c>{"error": "one line"}</c>.</summary>
internal static class ErrorResponses
{
    public static async Task Catch(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (error is InputException or BadHttpRequestException && !context.Response.HasStarted)
        {
            await Write(context, error switch
            {
                StoreException => StatusCodes.Status503ServiceUnavailable,
                BadHttpRequestException bad => bad.StatusCode,
                _ => StatusCodes.Status400BadRequest,
            }, error.Message);
        }
    }

    public static Task Write(HttpContext context, int status, string error)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsJsonAsync(new { error });
    }
}
