using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace Teg.Web.Api;

/// <summary>Serves the page from the assembly, so that it needs neither a checkout nor a network.</summary>
internal static class PageRoutes
{
    private const string ResourcePrefix = "Page/";

    private static readonly Dictionary<string, Asset> Assets = typeof(PageRoutes).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
        .ToDictionary(name => name[ResourcePrefix.Length..].Replace('\\', '/'), Load);

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/", (HttpResponse response) => Serve("index.html", response)).ExcludeFromDescription();
        routes.MapGet("/assets/{**path}", Serve).ExcludeFromDescription();
    }

    private static IResult Serve(string? path, HttpResponse response)
    {
        if (path == null || !Assets.TryGetValue(path, out var asset))
        {
            return Results.NotFound();
        }

        // Checked against the tag on every load, so that an upgrade never mixes old scripts with new.
        response.Headers.CacheControl = "no-cache";
        return Results.Bytes(asset.Bytes, asset.ContentType, entityTag: asset.Tag);
    }

    private static Asset Load(string resource)
    {
        using var stream = typeof(PageRoutes).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var type = new FileExtensionContentTypeProvider().TryGetContentType(resource, out var known) ? known : "text/plain";
        return new Asset(bytes, type + "; charset=utf-8", new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(bytes))[..16]}\""));
    }

    private sealed record Asset(byte[] Bytes, string ContentType, EntityTagHeaderValue Tag);
}
