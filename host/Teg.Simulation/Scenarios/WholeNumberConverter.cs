using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Teg.Simulation.Scenarios;

/// <summary>Takes 1.0 and 1e3 as whole numbers, as JSON Schema does and as scripts write them.</summary>
internal sealed class WholeNumberConverter<T> : JsonConverter<T>
    where T : IBinaryInteger<T>
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Number && reader.TryGetDecimal(out var number) && decimal.CreateChecked(T.CreateSaturating(number)) == number
            ? T.CreateChecked(number)
            : throw new JsonException();

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteNumberValue(decimal.CreateChecked(value));
}
