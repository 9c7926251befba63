namespace Teg.Model.Json;

/// <summary>A parsed JSON value. Members form a linked list, which is the smallest tree the device can hold.</summary>
public sealed class JsonItem(JsonKind kind)
{
    public readonly JsonKind Kind = kind;

    /// <summary>The key under which a map holds this value; empty in a list.</summary>
    public string Key = "";
    public bool Flag;
    public double Number;

    /// <summary>True when the number was written as a whole number that fits <see cref="Whole"/> exactly.</summary>
    public bool IsWhole;
    public long Whole;
    public string Text = "";
    public JsonItem? First;
    public JsonItem? Next;

    public JsonItem? Find(string key)
    {
        var member = First;
        while (member != null && member.Key != key)
        {
            member = member.Next;
        }

        return member;
    }

    /// <exception cref="BadDataException">The member is absent or of another kind.</exception>
    public JsonItem Require(string key, JsonKind expected)
    {
        var member = Find(key) ?? throw new BadDataException(key + " is missing");
        return member.Expect(expected, key);
    }

    /// <summary>A member that must be a whole number; 12.0 counts as one.</summary>
    public long RequireWhole(string key)
    {
        const double largestExact = 9e15;
        var member = Require(key, JsonKind.Number);
        if (member.IsWhole)
        {
            return member.Whole;
        }

        var fits = member.Number > -largestExact && member.Number < largestExact && member.Number == (long)member.Number;
        return fits ? (long)member.Number : throw new BadDataException(key + " must be a whole number");
    }

    /// <summary>Returns this value if it is of that kind; otherwise throws, naming it as <paramref name="name"/>.</summary>
    public JsonItem Expect(JsonKind expected, string name) =>
        Kind == expected ? this : throw new BadDataException(name + " must be " + Describe(expected) + ", not " + Describe(Kind));

    private static string Describe(JsonKind described) => described switch
    {
        JsonKind.Null => "null",
        JsonKind.Flag => "true or false",
        JsonKind.Number => "a number",
        JsonKind.Text => "text",
        JsonKind.List => "a list",
        _ => "an object",
    };
}
