using System.Globalization;
using Teg.Physics.Parts;

namespace Teg.Physics.Files;

/// <summary>One key of a design, by its dotted path.</summary>
/// <param name="Value">A number, flag or text; null where the key is not given.</param>
/// <param name="Allowed">Its range or its choices, in words.</param>
public sealed record DesignKey(string Key, object? Value, string Allowed, string Meaning)
{
    internal KeyInfo? Info { get; private init; }

    internal static IEnumerable<DesignKey> Of(Part part, string prefix = "") =>
        KeyInfo.Of(part.GetType()).Where(info => info.Name != "$schema").SelectMany(info => Of(info, info.Property.Get!(part), prefix + info.Name));

    private static IEnumerable<DesignKey> Of(KeyInfo info, object? value, string path) => value switch
    {
        Part part when info.Type.IsAbstract => Of(part, path + ".").Prepend(KindOf(part, info, path)),
        Part part => Of(part, path + "."),
        Part[] parts => parts.SelectMany((part, index) => Of(part, $"{path}[{index}].")),
        _ => [new DesignKey(path, value is Enum choice ? DesignJson.NameOf(choice) : value, AllowedBy(info), info.Meaning) { Info = info }],
    };

    private static DesignKey KindOf(Part part, KeyInfo info, string path)
    {
        var kinds = KeyInfo.KindsOf(info.Type).ToList();
        var name = kinds.First(kind => kind.Type == part.GetType()).Name;
        return new DesignKey($"{path}.{DesignJson.TypeKey}", name, string.Join('|', kinds.Select(kind => kind.Name)), info.Meaning);
    }

    private static string AllowedBy(KeyInfo info) => info.Type switch
    {
        { IsEnum: true } => string.Join('|', KeyInfo.ChoicesOf(info.Type).Select(choice => choice.Name)),
        _ when info.Type == typeof(bool) => "true|false",
        _ when info.Type == typeof(string) => "text",
        { IsClass: true } => "object",
        _ => string.Create(CultureInfo.InvariantCulture, $"{info.Min:G6} to {info.Max:G6}"),
    };
}
