using System.Net;
using System.Security.Cryptography.X509Certificates;
using Teg.FleetTesting;
using Teg.Telemetry;
using Teg.Web.Hosting;

namespace Teg.Cli.Tests;

public sealed class ServeSecurityTests : IDisposable
{
    // No route answers here, so 404 or 405 shows that a request passed the gate.
    private const string Probe = "api/probe";

    private readonly TempFolder _data = new();
    private readonly SocketsHttpHandler _handler = new() { UseProxy = false, AllowAutoRedirect = false };
    private TegServer _server;

    private ServerSettings Settings => new(new(_data.Path)) { Http = "127.0.0.1:0", Mqtt = "127.0.0.1:0" };

    public void Dispose()
    {
        _handler.Dispose();
        _data.Dispose();
    }

    [Fact]
    public async Task On_loopback_no_login_is_needed_but_another_site_is_refused()
    {
        await using var server = _server = await TegServer.Start(Settings);
        Assert.Equal(404, await Status("POST", Probe));
        Assert.Equal(404, await Status("POST", Probe, ("Origin", server.HttpUrl.GetLeftPart(UriPartial.Authority))));
        foreach (var header in new[] { ("Origin", "http://other.example"), ("Origin", "null"), ("Origin", "http://127.0.0.1:1"), ("Sec-Fetch-Site", "cross-site") })
        {
            Assert.Equal(403, await Status("POST", Probe, header));
        }

        Assert.Equal(403, await Status("GET", "api/session", ("Host", "localhost.other.example")));
        using var response = await Send("GET", "api/session", null, ("Host", "localhost"));
        Assert.Equal("""{"name":"local","role":"operator","login_required":false}""", await response.Content.ReadAsStringAsync());
        Assert.Contains("frame-ancestors 'none'", response.Headers.GetValues("Content-Security-Policy").Single(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Beyond_loopback_a_viewer_reads_an_operator_acts_and_others_do_neither()
    {
        await using var server = _server = await TegServer.Start(Settings with { Http = "0.0.0.0:0" });
        Assert.Equal((200, 302), (await Status("GET", "healthz"), await Status("GET", "", ("Accept", "text/html"))));
        foreach (var path in new[] { "", "metrics", "api/session", "openapi.json", "healthz/../api/session", "login/x" })
        {
            Assert.Equal(401, await Status("GET", path));
        }

        foreach (var (role, reading, acting) in new[]
        {
            (AccountRole.Unit, 401, 401), (AccountRole.Integration, 401, 401), (AccountRole.Viewer, 200, 403), (AccountRole.Operator, 200, 404),
        })
        {
            var bearer = ("Authorization", "Bearer " + server.Store.Accounts.Enroll($"{role}", role).Secret);
            Assert.Equal((reading, acting), (await Status("GET", "api/session", bearer), await Status("DELETE", Probe, bearer)));
            server.Store.Accounts.Revoke($"{role}");
            Assert.Equal(401, await Status("GET", "api/session", bearer));
        }
    }

    [Fact]
    public async Task A_browser_logs_in_for_a_guarded_cookie_that_logging_out_ends()
    {
        await using var server = _server = await TegServer.Start(Settings with { RequireLogin = true });
        using var login = await LogIn(server.Store.Accounts.Enroll("ann", AccountRole.Viewer).Secret + "\n");
        var cookie = login.Headers.GetValues("Set-Cookie").Single();
        Assert.Equal(HttpStatusCode.Found, login.StatusCode);
        Assert.EndsWith("samesite=strict; httponly", cookie, StringComparison.Ordinal);
        Assert.Equal(200, await Status("GET", "api/session"));
        await Status("POST", "logout");
        Assert.Equal(401, await Status("GET", "api/session", ("Cookie", cookie.Split(';')[0])));
    }

    [Fact]
    public async Task Guessing_flooding_and_large_bodies_are_refused()
    {
        await using var server = _server = await TegServer.Start(Settings with { RequireLogin = true });
        using var large = await Send("POST", "login", new ByteArrayContent(new byte[65 * 1024]), ("Expect", "100-continue"));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, large.StatusCode);
        await Wait.Until(async () =>
        {
            using var guess = await LogIn("guess");
            return guess.StatusCode == HttpStatusCode.TooManyRequests;
        }, "the login limit");
        Assert.Equal(429, await Status("GET", "api/session", ("Authorization", "Bearer guess")));
        await Wait.Until(async () => (await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => Status("HEAD", "healthz")))).Contains(429), "the rate limit");
    }

    [Fact]
    public async Task One_certificate_secures_the_page_and_the_broker()
    {
        using var certificate = TestCertificate.Write(_data);
        await using var server = _server = await TegServer.Start(Settings with { TlsCertFile = _data.File("cert.pem"), TlsKeyFile = _data.File("key.pem") });
        _handler.SslOptions.CertificateChainPolicy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            CustomTrustStore = { certificate },
            RevocationMode = X509RevocationMode.NoCheck,
        };
        Assert.Equal(("https", 200), (server.HttpUrl.Scheme, await Status("GET", "healthz")));

        var credentials = server.Store.Accounts.Enroll("a", AccountRole.Unit);
        await Assert.ThrowsAsync<IOException>(() => WireClient.Connect(server.MqttEndPoint.Port, "a", credentials.Secret));
        using var unit = await TestClient.Connect(server.MqttEndPoint.Port, credentials, options => options.WithTlsOptions(
            tls => tls.UseTls().WithTrustChain([certificate]).WithRevocationMode(X509RevocationMode.NoCheck)));
        await unit.Publish("teg/a/telemetry", """{"boot":1,"seq":1}""");
        Assert.Single(server.Store.Samples.Read("a"));
    }

    private Task<HttpResponseMessage> LogIn(string token) => Send("POST", "login", new FormUrlEncodedContent([new("token", token)]));

    private async Task<int> Status(string method, string path, params (string Name, string Value)[] headers)
    {
        using var response = await Send(method, path, null, headers);
        return (int)response.StatusCode;
    }

    private async Task<HttpResponseMessage> Send(string method, string path, HttpContent body, params (string Name, string Value)[] headers)
    {
        using var http = new HttpClient(_handler, disposeHandler: false);
        using var request = new HttpRequestMessage(new HttpMethod(method), new Uri(_server.HttpUrl, path)) { Content = body };
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return await http.SendAsync(request);
    }
}
