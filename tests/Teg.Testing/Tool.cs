using System.Diagnostics;

namespace Teg.Testing;

public static class Tool
{
    /// <summary>Runs a program to its end and returns its status and all that it printed.</summary>
    public static async Task<(int Status, string Output)> Run(string program, IEnumerable<string> args, string folder = null)
    {
        var start = new ProcessStartInfo(program, args) { WorkingDirectory = folder ?? Repo.Root, RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start);
        var printed = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode, string.Concat(printed));
    }
}
