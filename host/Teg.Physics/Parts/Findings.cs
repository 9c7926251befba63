namespace Teg.Physics.Parts;

/// <summary>Collects the named figures and the warnings of one evaluation.</summary>
internal sealed class Findings
{
    private string _prefix = "";

    public OrderedDictionary<string, double> Figures { get; private init; } = [];

    public List<DesignWarning> Warnings { get; private init; } = [];

    /// <summary>Adds to the same lists, under the name of the hot or the cold side.</summary>
    public Findings ForSide(string side) => new() { Figures = Figures, Warnings = Warnings, _prefix = side };

    /// <summary>A figure that has no finite value for this design is left out.</summary>
    public void Add(string name, double value)
    {
        if (double.IsFinite(value))
        {
            Figures[_prefix == "" ? name : $"{_prefix}_{name}"] = value;
        }
    }

    public void Warn(string name, string message) => Warnings.Add(new DesignWarning(_prefix == "" ? name : $"{_prefix} side, {name}", message));

    public void CheckRange(string correlation, string quantity, double value, double min, double max)
    {
        if (value < min || value > max)
        {
            var where = value < min ? $"below its range, which starts at {min:G6}" : $"above its range, which ends at {max:G6}";
            Warn(correlation, $"{quantity} is {value:G4}, {where}");
        }
    }
}
