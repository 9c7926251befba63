using System.Net;
using Teg.Common;
using Teg.Model.Messages;
using Teg.Web.Tests.Support;

namespace Teg.Web.Tests;

public sealed class ApiRefusalTests(ApiRefusalTests.Fixture fixture) : IClassFixture<ApiRefusalTests.Fixture>
{
    [Theory]
    [InlineData("GET", "units/nobody", null, 404, "nobody")]
    [InlineData("GET", "units/nobody/commands", null, 404, "nobody")]
    [InlineData("GET", "units?utc_offset_min=9999", null, 400, "utc_offset_min")]
    [InlineData("GET", "units/oven-1/history?from=yesterday", null, 400, "yesterday")]
    [InlineData("GET", "units/oven-1/history?from=2026-02-01&to=2026-01-01", null, 400, "before")]
    [InlineData("GET", "units/oven-1/energy?from=0001-01-01", null, 400, "limit")]
    [InlineData("GET", "units/oven-1/history?last_s=NaN", null, 400, "last_s")]
    [InlineData("GET", "units/oven-1/history?channels=volts", null, 400, "volts")]
    [InlineData("GET", "units/oven-1/history?points=1000000", null, 400, "points")]
    [InlineData("POST", "units/oven-1/commands", """{"type":"manual","pump":1.5}""", 400, "pump")]
    [InlineData("POST", "units/oven-1/commands", """{"type":"manual","pmup":0.5}""", 400, "pmup")]
    [InlineData("POST", "units/oven-1/commands", """{"type":"manual"}""", 400, "at least one")]
    [InlineData("POST", "units/oven-1/commands", """{"type":"settings"}""", 400, "versioned")]
    [InlineData("POST", "units/oven-1/commands", "{}", 400, "type")]
    [InlineData("PATCH", "units/oven-1/limits", """{"model.resistance_ohm":1}""", 400, "model.resistance_ohm")]
    [InlineData("PATCH", "units/oven-1/limits", """{"limits.coolant_c":900}""", 400, "limits.coolant_c")]
    [InlineData("PATCH", "units/oven-1/limits", """{"battery.charge_v":30}""", 400, "charge_v")]
    [InlineData("POST", "units/oven-1/calibration/runs/none/send", null, 404, "none")]
    [InlineData("POST", "units/oven-1/alarms/none/acknowledge", null, 404, "none")]
    [InlineData("POST", "alarm-rules", """{"name":"x","kind":"level","channel":"v_bat","set_level":12,"clear_level":12}""", 400, "clear_level")]
    [InlineData("POST", "alarm-rules", """{"name":"x","kind":"level","channel":"v_bat","set_level":12}""", 400, "clear_level")]
    [InlineData("POST", "alarm-rules", """{"name":null,"kind":"fault"}""", 400, "name")]
    [InlineData("POST", "alarm-rules", """{"name":"x","kind":"fault","unit":"nobody"}""", 400, "nobody")]
    public async Task A_bad_request_is_refused_by_name_and_changes_nothing(string method, string path, string? body, int status, string naming)
    {
        var refusal = await fixture.Host.Send(method, path, body, (HttpStatusCode)status);

        Assert.Contains(naming, refusal.Text("error"), StringComparison.Ordinal);
        Assert.Empty(fixture.Host.Store.Commands.List(null));
        Assert.Equal(2, (await fixture.Host.Get("alarm-rules")).GetArrayLength());
    }

    public sealed class Fixture : IAsyncLifetime
    {
        internal TestHost Host { get; private set; }

        public async ValueTask InitializeAsync()
        {
            Host = await TestHost.Start();
            Host.Store.Units.Report("oven-1", new SettingsReport(1, 0, UnitFile.Preset("oven")));
        }

        public ValueTask DisposeAsync() => Host.DisposeAsync();
    }
}
