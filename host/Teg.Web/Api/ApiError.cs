using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Teg.Web.Fleet;
using Teg.Web.Hosting;

namespace Teg.Web.Api;

/// <summary>The body of every refusal: one line that names the cause.</summary>
internal sealed record ApiError(string Error)
{
    /// <summary>Middleware that makes an unknown name a 404, and says where a request's JSON is at fault.</summary>
    public static async Task Explain(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (NotFoundException error)
        {
            await ErrorResponses.Write(context, StatusCodes.Status404NotFound, error.Message);
        }
        catch (BadHttpRequestException error) when (error.InnerException is JsonException json)
        {
            await ErrorResponses.Write(context, error.StatusCode, $"the body is not valid at {json.Path}: {json.Message.Split(" Path:")[0]}");
        }
    }
}
