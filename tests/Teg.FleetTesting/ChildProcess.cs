using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Teg.FleetTesting;

/// <summary>A server that a test started. Disposing it kills it.</summary>
public sealed class ChildProcess : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = new();

    public ChildProcess(string program, params IEnumerable<string> args)
    {
        _process = Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true });
        _process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data);
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public string Output => string.Join('\n', _lines).Trim();

    public double ResidentMb => Refreshed().WorkingSet64 / 1e6;

    public double PeakResidentMb => Refreshed().PeakWorkingSet64 / 1e6;

    public double CpuS => Refreshed().TotalProcessorTime.TotalSeconds;

    public Task WaitUntil(Func<Task<bool>> ready, string what) =>
        Wait.Until(() => _process.HasExited ? throw new InvalidOperationException($"ended while waiting for {what}: {Output}") : ready(), what);

    public Task WaitForPort(int port) => WaitUntil(async () =>
    {
        using var probe = new TcpClient();
        await probe.ConnectAsync(IPAddress.Loopback, port).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return probe.Connected;
    }, $"port {port}");

    public Task Signal(string name) => Tool.Run("sh", ["-c", $"kill -{name} {_process.Id}"]);

    /// <summary>Sends SIGTERM and returns the exit status.</summary>
    public async Task<int> Stop()
    {
        await Signal("TERM");
        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        return _process.ExitCode;
    }

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private Process Refreshed()
    {
        _process.Refresh();
        return _process;
    }
}
