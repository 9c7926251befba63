using Teg.Calibration.Fitting;

namespace Teg.Calibration.Generator;

/// <param name="Full">The fit with everything free, which <paramref name="Posterior"/> describes.</param>
/// <param name="Values">The fit with the undetermined back at their priors.</param>
/// <param name="Moved">By key: whether its value in <paramref name="Values"/> is to be written.</param>
/// <param name="LevelsOnly">True if the model could not match both levels and changes, and the values match the levels.</param>
internal sealed record GeneratorFit(
    GeneratorModel Model, Solution Full, Posterior Posterior, Selection Selection, double[] Values, bool[] Moved, bool LevelsOnly);
