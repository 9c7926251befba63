namespace Teg.Logs.Columns;

internal enum Dimension
{
    Voltage,
    Current,
    Power,
    Resistance,
    Temperature,
    TemperatureDifference,
    Flow,
    Time,

    /// <summary>A command from 0 to 1.</summary>
    Fraction,
    Flag,

    /// <summary>A whole number.</summary>
    Count,
    Text,

    /// <summary>A number that is never converted.</summary>
    AsWritten,
}
