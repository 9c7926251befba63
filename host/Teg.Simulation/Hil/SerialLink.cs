using System.Diagnostics;
using System.IO.Ports;
using System.Text;
using Teg.Common;

namespace Teg.Simulation.Hil;

/// <summary>A serial port, 8N1. DTR and RTS stay low, because a development board wires them to reset and boot.</summary>
public sealed class SerialLink : ILineLink, IDisposable
{
    // Endless noise without a line end must not fill the memory.
    private const int LongestLine = 8192;
    private const int WriteTimeoutMs = 5000;

    private readonly SerialPort _port;
    private readonly StringBuilder _line = new();
    private readonly byte[] _buffer = new byte[1024];
    private int _next;
    private int _count;

    /// <exception cref="InputException">The port cannot be opened.</exception>
    public SerialLink(string name, int baud)
    {
        if (string.IsNullOrWhiteSpace(name) || (!OperatingSystem.IsWindows() && !File.Exists(name)))
        {
            throw new InputException($"port {name} does not exist; is the board plugged in?");
        }

        _port = new SerialPort(name, baud) { WriteTimeout = WriteTimeoutMs };
        try
        {
            Reopen();
        }
        catch (IOException error)
        {
            _port.Dispose();
            throw new InputException($"cannot open port {name}: {error.Message}", error);
        }
    }

    public void Send(string line)
    {
        var bytes = Encoding.UTF8.GetBytes(line + "\n");
        Guarded(() => _port.Write(bytes, 0, bytes.Length));
    }

    public string? Receive(TimeSpan timeout)
    {
        var clock = Stopwatch.StartNew();
        while (!TakeLine())
        {
            var leftMs = (int)(timeout - clock.Elapsed).TotalMilliseconds;
            if (leftMs <= 0)
            {
                return null;
            }

            Guarded(() => Fill(leftMs));
        }

        var line = _line.ToString().TrimEnd('\r');
        _line.Clear();
        return line;
    }

    public void Reopen()
    {
        Close();
        (_next, _count, _line.Length) = (0, 0, 0);
        Guarded(_port.Open);
    }

    public void Dispose()
    {
        Close();
        _port.Dispose();
    }

    private void Close()
    {
        try
        {
            Guarded(_port.Close);
        }
        catch (IOException)
        {
            // A port whose device has gone cannot be drained, and has nothing more to lose.
        }
    }

    private bool TakeLine()
    {
        while (_next < _count)
        {
            var letter = (char)_buffer[_next++];
            if (letter == '\n' || _line.Length >= LongestLine)
            {
                return true;
            }

            _line.Append(letter);
        }

        return false;
    }

    private void Fill(int timeoutMs)
    {
        (_next, _count, _port.ReadTimeout) = (0, 0, timeoutMs);
        try
        {
            _count = _port.Read(_buffer, 0, _buffer.Length) is > 0 and var count ? count : throw new IOException("the port was closed");
        }
        catch (TimeoutException)
        {
            // Silence is the caller's to judge.
        }
    }

    // SerialPort reports a missing device in five ways, by platform and by moment.
    private static void Guarded(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
            when (error is UnauthorizedAccessException or InvalidOperationException or TimeoutException or OperationCanceledException or ArgumentException)
        {
            throw new IOException((error.InnerException ?? error).Message, error);
        }
    }
}
