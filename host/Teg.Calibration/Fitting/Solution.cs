namespace Teg.Calibration.Fitting;

/// <param name="Score">The negative log of the posterior, comparable between models of the same rows; lower is better.</param>
internal sealed record Solution(double[] Deviations, bool[] Free, double Score);
