namespace Teg.Physics.Parts.Modules;

/// <summary>How a design uses its module.</summary>
/// <param name="Count">Modules in the whole generator.</param>
/// <param name="MatchingFactor">What the legs' thermal resistance should be multiplied by to match everything outside the module.</param>
internal readonly record struct ModuleService(double Count, double HottestK, double ColdestK, double MatchingFactor);
