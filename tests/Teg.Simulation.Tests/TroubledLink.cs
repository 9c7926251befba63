using Teg.Firmware.Esp32.Lockstep;
using Teg.Simulation.Hil;

namespace Teg.Simulation.Tests;

/// <summary>The board's test-mode code behind a cable that can damage characters, be unplugged, or see the board reset.</summary>
internal sealed class TroubledLink : ILineLink
{
    private readonly Random _random = new(7);
    private LockstepSession _board = new(null);
    private string _received = "";
    private int _sent;

    /// <summary>The chance that a character, either way, is changed, lost or followed by a line end.</summary>
    public double Noise { get; init; }

    public int? ResetAtLine { get; init; }

    public int? UnplugAtLine { get; init; }

    /// <summary>Attempts to open the port that fail before the cable is back.</summary>
    public int FailedReopens { get; set; }

    public void Send(string line)
    {
        if (++_sent == UnplugAtLine)
        {
            throw new IOException("Input/output error");
        }

        _board = _sent == ResetAtLine ? new LockstepSession(null) : _board;
        foreach (var letter in Damage(line + "\n"))
        {
            _received += _board.Take(letter) is { } answer ? Damage(answer + "\n") : "";
        }
    }

    public string? Receive(TimeSpan timeout)
    {
        var parts = _received.Split('\n', 2);
        _received = parts[^1];
        return parts.Length == 2 ? parts[0] : null;
    }

    public void Reopen()
    {
        if (FailedReopens-- > 0)
        {
            throw new IOException("No such file or directory");
        }
    }

    private string Damage(string text) => string.Concat(text.Select(letter => _random.NextDouble() >= Noise ? $"{letter}" : _random.Next(3) switch
    {
        0 => $"{(char)(letter ^ 1 << _random.Next(8))}",
        1 => "",
        _ => letter + "\n",
    }));
}
