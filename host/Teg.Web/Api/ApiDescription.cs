using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Teg.Web.Api;

/// <summary>The parts of the OpenAPI description that the routes themselves do not give.</summary>
internal static class ApiDescription
{
    private const string TokenScheme = "token";

    public static void Configure(OpenApiOptions options) => options.AddDocumentTransformer((document, _, _) =>
    {
        document.Info = new OpenApiInfo
        {
            Title = "TegController",
            Version = WebFeatures.Version,
            Description = "Keys carry their unit, and times are ISO 8601. Off loopback every request needs a token, and all but GET an operator's.",
        };
        document.Components ??= new OpenApiComponents();
        document.Components.SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
        {
            [TokenScheme] = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" },
        };
        document.Security = [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(TokenScheme, document)] = [] }];
        return Task.CompletedTask;
    });
}
