namespace Teg.Calibration;

public enum ParameterStatus
{
    /// <summary>Fitted, to within about a quarter either way.</summary>
    Determined,

    /// <summary>Moved so that the model matches the log, but the log fixes it only together with other keys.</summary>
    Rough,

    /// <summary>Left as it was.</summary>
    Undetermined,
}
