using Teg.Model.Settings;
using Teg.Physics.Parts;

namespace Teg.Physics.Reduction;

/// <summary>A design as the firmware's unit file, with what the reduction loses.</summary>
public sealed record ReducedUnit(UnitSettings Unit, ReductionError Error, IReadOnlyList<DesignWarning> Warnings);
