using System.Text.Json;
using Teg.Esp32.Tests.Support;

namespace Teg.Esp32.Tests;

public class OfflineTests
{
    [Fact]
    public void A_short_outage_loses_no_sample()
    {
        using var rig = new Rig(online: true).Start();
        rig.Device.Network.BrokerReachable = false;
        rig.Device.Run(480);
        rig.Device.Network.BrokerReachable = true;
        rig.Device.Run(120);

        var samples = rig.Broker.Telemetry();
        Assert.InRange(samples.Count, 616, 620);
        Assert.Equal(Enumerable.Range(0, samples.Count), samples.Select(sample => (int)sample.Whole("seq")).Order());
        Assert.DoesNotContain(samples, sample => sample.Has("period_s") || sample.Has("dropped_s"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void After_a_long_outage_every_second_is_reported_once_at_its_time(bool clockWasSet)
    {
        using var rig = new Rig(online: true);
        var network = rig.Device.Network;
        (network.BrokerReachable, network.WifiUp) = (false, clockWasSet);
        rig.Start(2000);
        (network.BrokerReachable, network.WifiUp) = (true, true);
        rig.Device.Run(120);

        var messages = rig.Broker.Telemetry().OrderBy(message => message.TimeS()).ToList();
        Assert.InRange(messages[0].TimeS() - messages[0].CoveredS(), 0, 3);
        Assert.All(messages.Zip(messages.Skip(1)), pair => Assert.Equal(pair.First.TimeS(), pair.Second.TimeS() - pair.Second.CoveredS()));
        Assert.InRange(messages[^1].TimeS(), 2118, 2121);
        Assert.InRange(messages.Count(message => !message.Has("period_s")), 600, 720);
        Assert.DoesNotContain(messages, message => message.Has("time_estimated"));
        Near.Relative(rig.Plant.Energy.NetWh, EnergyWh(messages), 0.005, "net energy");
    }

    [Fact]
    public void With_no_time_server_the_backlog_carries_its_age()
    {
        using var rig = new Rig(online: true);
        (rig.Device.Network.TimeServerUp, rig.Device.Network.WifiUp) = (false, false);
        rig.Start(1000);
        rig.Device.Network.WifiUp = true;
        rig.Device.Run(120);

        var messages = rig.Broker.Telemetry();
        Assert.DoesNotContain(messages, message => message.Has("time"));
        Assert.InRange(messages.First(message => message.Has("period_s")).Whole("age_s"), 700, 780);
        Assert.InRange(messages[0].Whole("age_s"), 598, 601);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Summaries_survive_a_power_cut_and_are_dated_by_their_own_boot_where_it_ever_had_the_time(bool clockWasSetLate)
    {
        using var rig = new Rig(online: true);
        var network = rig.Device.Network;
        (network.BrokerReachable, network.WifiUp) = (false, false);
        rig.Start(1220);
        network.WifiUp = clockWasSetLate;
        rig.Device.Run(5);
        rig.Device.PowerOff();
        rig.Device.Run(1000);
        (network.BrokerReachable, network.WifiUp) = (true, true);
        rig.Start();

        var summaries = rig.Broker.Telemetry().Where(message => message.Has("period_s")).ToList();
        Assert.Equal(clockWasSetLate ? 3 : 2, summaries.Count);
        Assert.All(summaries, summary => Assert.Equal((1, !clockWasSetLate), (summary.Whole("boot"), summary.Has("time_estimated"))));

        // With no clock in its own boot, a summary is late by the time for which the power was off.
        Assert.InRange(summaries[0].TimeS() - (clockWasSetLate ? 0 : 1025), 299, 305);
    }

    [Fact]
    public void Samples_whose_acknowledgement_was_lost_are_never_summarised_as_well()
    {
        using var rig = new Rig(online: true).Start();
        rig.Device.Network.LosesAcknowledgements = true;
        rig.Device.Run(1200);
        rig.Device.Network.LosesAcknowledgements = false;
        rig.Device.Run(150);

        var messages = rig.Broker.Telemetry();
        var newest = messages.MaxBy(message => message.Whole("seq"));
        Assert.Contains(messages, message => message.Has("period_s"));
        Assert.Equal(newest.Whole("seq") + 1, messages.Sum(message => message.CoveredS()));
        Assert.True(newest.Whole("dropped_s") > 0);
    }

    private static double EnergyWh(IEnumerable<JsonElement> messages) =>
        messages.Where(message => message.Has("p_net_w")).Sum(message => message.Number("p_net_w") * message.CoveredS()) / 3600;
}
