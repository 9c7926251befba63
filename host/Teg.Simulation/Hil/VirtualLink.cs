using Teg.Firmware.Esp32.Lockstep;

namespace Teg.Simulation.Hil;

/// <summary>The board's own test-mode code, in this process, at the end of a perfect cable.</summary>
public sealed class VirtualLink : ILineLink
{
    private readonly LockstepSession _session = new(null);
    private readonly Queue<string> _answers = new();

    public void Send(string line) => _answers.Enqueue(_session.Answer(line));

    public string? Receive(TimeSpan timeout) => _answers.TryDequeue(out var answer) ? answer : null;

    public void Reopen() => _answers.Clear();
}
