using System.Net;
using Microsoft.AspNetCore.Http;
using Teg.Telemetry;
using Teg.Web.Hosting;

namespace Teg.Web.Security;

/// <summary>Stands before every route. Reading needs a viewer, anything else an operator, and no other web site may do either.</summary>
internal sealed class AccessGate(AccountStore accounts, bool loginRequired)
{
    public const string HealthPath = "/healthz";
    public const string LoginPath = "/login";
    public const string LogoutPath = "/logout";
    public const string CookieName = "teg_login";

    private const string BearerPrefix = "Bearer ";

    private readonly LoginLimiter _limiter = new(TimeProvider.System);

    public bool LoginRequired => loginRequired;

    public Task Check(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var reads = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

        // A name that resolves here but is not ours is another site's, by DNS rebinding. With a login it gains nothing: it has no cookie.
        if (!loginRequired && !IsLoopbackName(request.Host.Host))
        {
            return ErrorResponses.Write(context, StatusCodes.Status403Forbidden, "use localhost as the host name, or serve with --require-login");
        }

        if (!reads && !IsSameOrigin(request))
        {
            return ErrorResponses.Write(context, StatusCodes.Status403Forbidden, "requests from another web site are refused");
        }

        if (request.ContentLength > HttpLimits.MaxBodyBytes)
        {
            return ErrorResponses.Write(context, StatusCodes.Status413PayloadTooLarge, $"the body is over the limit of {HttpLimits.MaxBodyBytes} bytes");
        }

        return request.Path.Value is HealthPath or LoginPath or LogoutPath ? next(context) : CheckCaller(context, reads, next);
    }

    /// <summary>The person whose token this is. Null for a wrong one, which counts against the address, and for a blocked address.</summary>
    public Account? Authenticate(HttpContext context, string token)
    {
        if (IsBlocked(context))
        {
            return null;
        }

        if (accounts.Authenticate(token.Trim()) is { UsesMqtt: false } account)
        {
            return account;
        }

        _limiter.NoteFailure(HttpLimits.Source(context));
        return null;
    }

    public bool IsBlocked(HttpContext context) => _limiter.IsBlocked(HttpLimits.Source(context));

    private static bool IsLoopbackName(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address);

    // Browsers send one of these headers with every request that can change anything; scripts send neither.
    private static bool IsSameOrigin(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"].ToString() is "" or "same-origin" or "none"
        && (request.Headers.Origin.Count == 0
            || request.Headers.Origin.ToString().Split("://", 2) is [_, var origin] && origin.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));

    private static string? BearerToken(HttpRequest request) =>
        request.Headers.Authorization.ToString() is var header && header.StartsWith(BearerPrefix, StringComparison.OrdinalIgnoreCase)
            ? header[BearerPrefix.Length..]
            : null;

    private Task CheckCaller(HttpContext context, bool reads, RequestDelegate next)
    {
        if (Identify(context) is not { } caller)
        {
            return Challenge(context, reads);
        }

        context.Features.Set(caller);
        return reads || caller.Role == AccountRole.Operator
            ? next(context)
            : ErrorResponses.Write(context, StatusCodes.Status403Forbidden, "this needs the operator role");
    }

    private Caller? Identify(HttpContext context)
    {
        var token = BearerToken(context.Request);
        if (token == null && !loginRequired)
        {
            return Caller.Local;
        }

        var account = token != null ? Authenticate(context, token) : context.Request.Cookies[CookieName] is { } login ? accounts.FindLogin(login) : null;
        return account == null ? null : new Caller(account.Name, account.Role);
    }

    private Task Challenge(HttpContext context, bool reads)
    {
        var hasToken = BearerToken(context.Request) != null;
        if (hasToken && IsBlocked(context))
        {
            return HttpLimits.TooMany(context, "too many failed logins; wait a minute", retryAfterS: 60);
        }

        if (reads && !hasToken && context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal))
        {
            context.Response.Redirect(LoginPath);
            return Task.CompletedTask;
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        return ErrorResponses.Write(context, StatusCodes.Status401Unauthorized, "log in, or send Authorization: Bearer TOKEN");
    }
}
