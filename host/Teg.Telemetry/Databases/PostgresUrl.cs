using System.Web;
using Npgsql;
using Teg.Common;

namespace Teg.Telemetry.Databases;

/// <summary>Reads libpq's URL form, which Npgsql does not. Errors never repeat the URL, since it may hold a password.</summary>
internal static class PostgresUrl
{
    private const int DefaultPort = 5432;

    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["host"] = "Host",
        ["port"] = "Port",
        ["user"] = "Username",
        ["password"] = "Password",
        ["dbname"] = "Database",
        ["sslmode"] = "SSL Mode",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["connect_timeout"] = "Timeout",
        ["application_name"] = "Application Name",
        ["options"] = "Options",
    };

    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Scheme is not ("postgres" or "postgresql"))
        {
            throw new InputException("--db must be a URL such as postgres://USER:PASSWORD@HOST:5432/DATABASE");
        }

        try
        {
            return Read(url);
        }
        catch (ArgumentException error)
        {
            throw new InputException($"--db: the URL's {error.ParamName switch { "value" => "port", var name => name?.ToLowerInvariant() }} is not valid", error);
        }
    }

    private static NpgsqlConnectionStringBuilder Read(Uri url)
    {
        var (user, password) = UrlCredentials.Of(url);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost == "" ? "localhost" : url.IdnHost,
            Port = url.Port < 0 ? DefaultPort : url.Port,
            Username = user,
            Password = password,
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
            ApplicationName = "teg",
            MaxPoolSize = 20,
            MaxAutoPrepare = 100,
            Timeout = 10,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        var query = HttpUtility.ParseQueryString(url.Query);
        foreach (var key in query.AllKeys)
        {
            Apply(settings, key ?? "", query[key] ?? "");
        }

        return settings;
    }

    private static void Apply(NpgsqlConnectionStringBuilder settings, string key, string value)
    {
        if (!Keywords.TryGetValue(key, out var keyword))
        {
            throw new InputException($"--db: the option '{key}' is not one of {string.Join(", ", Keywords.Keys)}");
        }

        try
        {
            settings[keyword] = key == "sslmode" ? value.Replace("-", "") : value;
        }
        catch (ArgumentException error)
        {
            throw new InputException($"--db: the value of '{key}' is not valid", error);
        }
    }
}
