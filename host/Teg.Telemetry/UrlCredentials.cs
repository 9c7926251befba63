namespace Teg.Telemetry;

/// <summary>The user and password in a URL, unescaped.</summary>
public static class UrlCredentials
{
    public static (string? User, string? Password) Of(Uri url) => url.UserInfo.Split(':', 2) switch
    {
        [var user, var password] => (Uri.UnescapeDataString(user), Uri.UnescapeDataString(password)),
        [not "" and var user] => (Uri.UnescapeDataString(user), null),
        _ => (null, null),
    };
}
