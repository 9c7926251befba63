using System.Collections.Concurrent;
using System.Text.Json.Serialization.Metadata;

namespace Teg.Physics.Files;

/// <summary>What the attributes of one property say of its key.</summary>
internal sealed class KeyInfo
{
    private static readonly ConcurrentDictionary<Type, KeyInfo[]> ByType = new();

    private KeyInfo(JsonPropertyInfo property)
    {
        var attributes = property.AttributeProvider!.GetCustomAttributes(inherit: true);
        var range = attributes.OfType<RangeAttribute>().FirstOrDefault();
        Property = property;
        Type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        Meaning = attributes.OfType<DescriptionAttribute>().First().Description;
        Min = Convert.ToDouble(range?.Minimum, null);
        Max = Convert.ToDouble(range?.Maximum ?? attributes.OfType<MaxLengthAttribute>().FirstOrDefault()?.Length ?? int.MaxValue, null);
    }

    public JsonPropertyInfo Property { get; }

    public string Name => Property.Name;

    public Type Type { get; }

    public bool HoldsParts => Type.IsClass && Type != typeof(string);

    public string Meaning { get; }

    public double Min { get; }

    /// <summary>The highest number, or the longest text.</summary>
    public double Max { get; }

    public static KeyInfo[] Of(Type part) =>
        ByType.GetOrAdd(part, type => [.. DesignJson.Options.GetTypeInfo(type).Properties.Select(property => new KeyInfo(property))]);

    /// <summary>The kinds that an abstract part comes in, by their "type" key.</summary>
    public static IEnumerable<(string Name, Type Type)> KindsOf(Type part) =>
        DesignJson.Options.GetTypeInfo(part).PolymorphismOptions!.DerivedTypes.Select(kind => ((string)kind.TypeDiscriminator!, kind.DerivedType));

    public static IEnumerable<(string Name, Enum Value)> ChoicesOf(Type choice) =>
        Enum.GetValues(choice).Cast<Enum>().Select(value => (DesignJson.NameOf(value), value));
}
