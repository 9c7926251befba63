using Teg.Model.Settings;

namespace Teg.Model.Boards;

public class PwmOutput : ISettingsSection
{
    public bool Fitted;
    public int Pin = Esp32Facts.NoPin;
    public int Pwm = 1;
    public int FrequencyHz = 25000;
    public bool Inverted;

    public virtual void Visit(ISettingsVisitor visitor)
    {
        Pin = visitor.Whole("pin", Pin, 0, Esp32Facts.LastPin, "GPIO number.", required: true);
        Pwm = visitor.Whole("pwm", Pwm, 1, 16, "PWM channel. 1 and 2 share a timer, as do 3 and 4, and so on.", required: true);
        FrequencyHz = visitor.Whole("frequency_hz", FrequencyHz, Esp32Facts.LowestPwmHz, Esp32Facts.HighestPwmHz, "PWM frequency.");
        Inverted = visitor.Flag("inverted", Inverted, "True if a low or undriven pin means full output.");
    }

    public string? FindConflict() => null;
}
