using System.CommandLine;
using System.Globalization;

namespace Teg.Cli;

/// <summary>Options that mean the same in every command.</summary>
internal static class CommonOptions
{
    public static Option<bool> Json() => new("--json") { Description = "Print one JSON value and nothing else." };

    public static Option<string> Unit(bool required = true) =>
        new("--unit") { Description = "A unit file, or a preset's name such as oven.", HelpName = "FILE|PRESET", Required = required };

    public static Option<string> Data() =>
        new("--data") { Description = "The host's data folder.", HelpName = "DIR", DefaultValueFactory = _ => "teg-data" };

    public static Option<string> Device(bool required = true) =>
        new("--device") { Description = "The unit's ID.", HelpName = "ID", Required = required };

    /// <summary>A finite number within a range; null when the flag is absent.</summary>
    public static Option<double?> Number(string name, string description, double min, double max, bool required = false) => new(name)
    {
        Description = description,
        HelpName = "N",
        Required = required,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= min && value <= max)
            {
                return value;
            }

            result.AddError($"{name} must be a number from {min:G6} to {max:G6}, not '{text}'.");
            return null;
        },
    };
}
