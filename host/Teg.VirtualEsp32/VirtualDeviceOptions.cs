namespace Teg.VirtualEsp32;

public sealed record VirtualDeviceOptions
{
    /// <summary>Fixes the noise and the jitter.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>True UTC when the device is made.</summary>
    public DateTimeOffset StartTime { get; init; } = new(2026, 1, 5, 10, 0, 0, TimeSpan.Zero);

    /// <summary>What the uptime clock reads at each reset.</summary>
    public long UptimeAtResetMs { get; init; }

    /// <summary>How far this chip's ADC reads above the nominal line, as a share.</summary>
    public double AdcGainError { get; init; } = 0.015;

    /// <summary>The share of ADC conversions that the radio spoils while Wi-Fi is up.</summary>
    public double AdcSpikeShare { get; init; } = 0.002;

    /// <summary>How far virtual time may run ahead of the broker's acknowledgement. Zero makes a run repeatable.</summary>
    internal TimeSpan BrokerLead { get; init; }

    /// <summary>Ends any wait for the real broker.</summary>
    internal CancellationToken Stopping { get; init; }
}
