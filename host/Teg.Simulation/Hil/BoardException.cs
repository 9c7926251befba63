namespace Teg.Simulation.Hil;

/// <summary>The board could not finish a scenario, so nothing can be said of its expectations.</summary>
/// <param name="isGone">True if it no longer answers, so that later scenarios need not be tried.</param>
internal sealed class BoardException(string message, bool isGone = false) : Exception(message)
{
    public bool IsGone => isGone;
}
