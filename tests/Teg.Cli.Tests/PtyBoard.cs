using System.Diagnostics;
using Teg.Firmware.Esp32.Lockstep;

namespace Teg.Cli.Tests;

/// <summary>A pair of pseudo-terminals from socat, with the board's test-mode code on the far one.</summary>
internal sealed class PtyBoard : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Process _socat;

    private PtyBoard() => _socat = Process.Start("socat", [$"pty,raw,echo=0,link={Port}", $"pty,raw,echo=0,link={_folder.File("board")}"]);

    public string Port => _folder.File("host");

    /// <param name="alter">Given each answer and its number; returns what goes on the wire.</param>
    public static async Task<PtyBoard> Start(Func<PtyBoard, int, string, string> alter)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals");
        var board = new PtyBoard();
        await Wait.Until(() => File.Exists(board.Port) && File.Exists(board._folder.File("board")), "socat's terminals");
        var wire = new FileStream(board._folder.File("board"), FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);
        new Thread(() => board.Serve(wire, alter)) { IsBackground = true }.Start();
        return board;
    }

    public void Unplug()
    {
        _socat.Kill();
        _socat.WaitForExit();

        // Left behind, the link could come to name another test's terminal.
        File.Delete(Port);
    }

    public void Dispose()
    {
        Unplug();
        _socat.Dispose();
        _folder.Dispose();
    }

    private void Serve(FileStream wire, Func<PtyBoard, int, string, string> alter)
    {
        var (session, count) = (new LockstepSession(null), 0);
        using var reader = new StreamReader(wire);
        try
        {
            while (reader.ReadLine() is { } line)
            {
                wire.Write(System.Text.Encoding.Latin1.GetBytes(alter(this, ++count, session.Answer(line) + "\n")));
            }
        }
        catch (IOException)
        {
            // The cable is out.
        }
    }
}
