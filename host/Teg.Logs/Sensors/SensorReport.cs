using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Teg.Logs.Sensors;

/// <summary>A fitted sensor curve.</summary>
/// <param name="Board">The keys to put in the sensor's section of a board file.</param>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Thermistor), "thermistor")]
[JsonDerivedType(typeof(Linear), "linear")]
public abstract record SensorReport(JsonObject Board, int Points, IReadOnlyList<string> Warnings)
{
    /// <param name="SteinhartHart">a, b and c of 1/T = a + b ln R + c (ln R)^3.</param>
    public sealed record Thermistor(
        IReadOnlyList<double> SteinhartHart,
            double MinC, double MaxC, double RmsErrorK, double MaxErrorK, JsonObject Board, int Points, IReadOnlyList<string> Warnings)
        : SensorReport(Board, Points, Warnings);

    /// <summary>reference = gain x reading + offset. The offset and errors are in the reference's unit.</summary>
    public sealed record Linear(
        double Gain, double GainPlusMinus,
            double Offset, double OffsetPlusMinus, double RmsError, double MaxError, JsonObject Board, int Points, IReadOnlyList<string> Warnings)
        : SensorReport(Board, Points, Warnings);
}
