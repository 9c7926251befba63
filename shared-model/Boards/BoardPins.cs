using Teg.Model.Settings;

namespace Teg.Model.Boards;

/// <summary>The pins that are neither PWM outputs nor sensors.</summary>
public sealed class BoardPins : ISettingsSection
{
    public int Heartbeat = Esp32Facts.NoPin;
    public int Load = Esp32Facts.NoPin;
    public int Bypass = Esp32Facts.NoPin;
    public int I2cData = Esp32Facts.NoPin;
    public int I2cClock = Esp32Facts.NoPin;
    public int TestJumper = Esp32Facts.NoPin;
    public int TestTx = Esp32Facts.NoPin;
    public int TestRx = Esp32Facts.NoPin;

    public void Visit(ISettingsVisitor visitor)
    {
        Heartbeat = visitor.Whole("heartbeat", Heartbeat, 0, Esp32Facts.LastPin, "Changes level on every control tick.", required: true);
        Load = Optional(visitor, "load", Load, "High switches the load output on.");
        Bypass = Optional(visitor, "bypass", Bypass, "High opens the bypass damper.");
        I2cData = Optional(visitor, "i2c_data", I2cData, "SDA of the sensor bus.");
        I2cClock = Optional(visitor, "i2c_clock", I2cClock, "SCL of the sensor bus.");
        TestJumper = Optional(visitor, "test_jumper", TestJumper, "Held low at start, it selects test mode.");
        TestTx = Optional(visitor, "test_tx", TestTx, "The test port's output.");
        TestRx = Optional(visitor, "test_rx", TestRx, "The test port's input.");
    }

    public string? FindConflict() => TestJumper != Esp32Facts.NoPin && (TestTx == Esp32Facts.NoPin || TestRx == Esp32Facts.NoPin)
        ? "test_jumper needs test_tx and test_rx"
        : null;

    private static int Optional(ISettingsVisitor visitor, string key, int pin, string meaning) =>
        visitor.Whole(key, pin, Esp32Facts.NoPin, Esp32Facts.LastPin, meaning + " -1 for none.");
}
