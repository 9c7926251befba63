namespace Teg.Model.Boards;

/// <summary>The classic ESP32 on a WROOM module, as nanoFramework sets it up.</summary>
public static class Esp32Facts
{
    public const int NoPin = -1;
    public const int LastPin = 39;
    public const int AdcFullScale = 4095;

    // Espressif's measurable range at 12 dB attenuation.
    public const double AdcLowestV = 0.15;
    public const double AdcHighestV = 2.45;

    // At 151 Hz or less a high duty overflows in the driver; above the other limit a period has under 256 steps.
    public const int LowestPwmHz = 152;
    public const int HighestPwmHz = 311284;

    /// <summary>The ADC1 channel on a pin; -1 if there is none.</summary>
    public static int Adc1Channel(int pin) => pin is >= 36 and <= 39 ? pin - 36 : pin is >= 32 and <= 35 ? pin - 28 : -1;

    public static bool IsAdc2(int pin) => pin is 0 or 2 or 4 or (>= 12 and <= 15) or (>= 25 and <= 27);

    public static bool IsInputOnly(int pin) => pin >= 34;

    /// <summary>The boot loader reads or drives these, so their level is not ours until the application runs.</summary>
    public static bool IsUsedInBoot(int pin) => pin is 0 or 2 or 5 or 12 or 14 or 15;

    /// <summary>Why a pin cannot be used at all; null if it can.</summary>
    public static string? WhyUnusable(int pin) => pin switch
    {
        >= 6 and <= 11 => "is wired to the module's flash",
        1 or 3 => "carries the USB serial link",
        20 or 24 or (>= 28 and <= 31) or 37 or 38 => "does not exist on a WROOM module",
        _ => null,
    };
}
