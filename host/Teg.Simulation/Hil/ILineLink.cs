namespace Teg.Simulation.Hil;

/// <summary>Lines of text to and from a board. A link that has gone throws <see cref="IOException"/>.</summary>
public interface ILineLink
{
    void Send(string line);

    /// <returns>Null if no whole line came in time.</returns>
    string? Receive(TimeSpan timeout);

    void Reopen();
}
