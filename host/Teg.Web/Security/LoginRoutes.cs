using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Teg.Common;
using Teg.Telemetry;

namespace Teg.Web.Security;

/// <summary>A browser trades an account's token for a cookie that scripts cannot read and other sites cannot send.</summary>
internal static class LoginRoutes
{
    public static void Map(WebApplication app, AccessGate gate, AccountStore accounts)
    {
        app.MapGet(AccessGate.LoginPath, () => Page("", StatusCodes.Status200OK)).ExcludeFromDescription();
        app.MapPost(AccessGate.LoginPath, (HttpRequest request) => LogIn(request.HttpContext, gate, accounts)).ExcludeFromDescription();
        app.MapPost(AccessGate.LogoutPath, (HttpContext context) =>
        {
            accounts.LogOut(context.Request.Cookies[AccessGate.CookieName] ?? "");
            context.Response.Cookies.Delete(AccessGate.CookieName);
            return Results.Redirect(AccessGate.LoginPath);
        }).ExcludeFromDescription();
        app.MapGet("/api/session", (HttpContext context) => new Session(context.Caller().Name, context.Caller().Role, gate.LoginRequired))
            .WithSummary("Who the caller is, and in which role.");
    }

    private static async Task<IResult> LogIn(HttpContext context, AccessGate gate, AccountStore accounts)
    {
        var token = await ReadToken(context.Request);
        if (gate.Authenticate(context, token) == null)
        {
            return gate.IsBlocked(context)
                ? Page("Too many failed logins. Wait a minute.", StatusCodes.Status429TooManyRequests)
                : Page("That token is not valid.", StatusCodes.Status401Unauthorized);
        }

        context.Response.Cookies.Append(AccessGate.CookieName, accounts.LogIn(token), new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Strict,

            // Behind a proxy that ends TLS, only the origin shows what the browser used.
            Secure = context.Request.IsHttps || context.Request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal),
            MaxAge = AccountStore.LoginLifetime,
        });
        return Results.Redirect("/");
    }

    private static async Task<string> ReadToken(HttpRequest request)
    {
        try
        {
            return request.HasFormContentType ? (await request.ReadFormAsync())["token"].ToString().Trim() : "";
        }
        catch (InvalidDataException error)
        {
            throw new InputException("the form cannot be read: " + error.Message, error);
        }
    }

    private static IResult Page(string notice, int status) => Results.Content(
        $$"""
        <!doctype html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
        <meta name="color-scheme" content="light dark"><title>Log in · TegController</title><link rel="icon" href="data:,">
        <style>
        body{font:16px/1.5 system-ui,sans-serif;max-width:24rem;margin:15vh auto;padding:0 1rem}
        input,button{font:inherit;width:100%;box-sizing:border-box;padding:.6rem;margin:.3rem 0}
        [role=alert]{color:light-dark(#b3261e,#f2b8b5)}
        </style></head>
        <body><main><h1>TegController</h1><form method="post" action="{{AccessGate.LoginPath}}">
        <label for="token">Access token</label>
        <input id="token" name="token" type="password" autocomplete="current-password" required autofocus>
        <button>Log in</button></form><p role="alert">{{notice}}</p>
        <p>To make a token, run <code>teg enroll NAME --role operator</code> on the host.</p></main></body></html>
        """,
        "text/html; charset=utf-8", statusCode: status);

    private sealed record Session(string Name, AccountRole Role, bool LoginRequired);
}
