using System.Diagnostics;
using Teg.Common;

namespace Teg.Provisioning;

/// <summary>Runs nanoFramework's flasher. Flags and exit codes are those of <see cref="Version"/>.</summary>
public sealed class Nanoff
{
    public const string Version = "2.5.162";
    public const string InstallCommand = "dotnet tool install --global nanoff --version " + Version;

    // Long enough to download the runtime and write it at a slow baud rate.
    private static readonly TimeSpan StepTimeout = TimeSpan.FromMinutes(10);

    private static readonly (int Code, string Meaning)[] Failures =
    [
        (2000, "no nanoFramework device answered on that port"),
        (2001, "no nanoFramework device was found on that port"),
        (2002, "the device refused the operation"),
        (2003, "settings could not be written to the device"),
        (4000, "the ESP32 did not answer; hold its BOOT button while flashing starts"),
        (4001, "the ESP32's flash size is not supported"),
        (4002, "the flash could not be erased"),
        (4003, "the flash could not be written"),
        (4004, "the flash could not be read"),
        (4005, "the port could not be opened"),
        (6000, "the port could not be opened; check its name, the cable and your permission to use it"),
        (6001, "no port was given"),
        (6002, "another program is using the port"),
        (9000, "the arguments were refused; install the tested version: " + InstallCommand),
        (9005, "that --target or --runtime-version is not published"),
        (9007, "the runtime could not be downloaded"),
        (9008, "the image was not found"),
    ];

    private readonly string _path;

    private Nanoff(string path) => _path = path;

    /// <summary>Looks at the given path, or else on PATH and where .NET keeps global tools.</summary>
    /// <exception cref="InputException">Gives the command that installs it.</exception>
    public static Nanoff Find(string? path)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Append(Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".dotnet", "tools"));
        var candidates = path != null ? [path] : folders.Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff"));
        return candidates.FirstOrDefault(File.Exists) is { } found
            ? new Nanoff(Path.GetFullPath(found))
            : throw new InputException($"{path ?? "nanoff"} was not found; install it with: {InstallCommand}");
    }

    /// <param name="secrets">Blanked in whatever nanoff prints, before any of it is shown.</param>
    internal async Task Run(IReadOnlyList<string> args, IReadOnlyList<string> secrets, CancellationToken cancel)
    {
        var (status, output) = await Start(args, cancel);
        var lines = secrets.Where(secret => secret.Length > 0)
            .Aggregate(output, (text, secret) => text.Replace(secret, "***", StringComparison.Ordinal))
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (status != 0)
        {
            // Unix keeps only the low eight bits of an exit code.
            var meaning = Failures.FirstOrDefault(failure => failure.Code == status || (failure.Code & 0xFF) == status).Meaning ?? $"exit code {status}";
            throw new FlashException($"{meaning} (nanoff: {lines.LastOrDefault() ?? "no output"})");
        }

        // nanoff exits with 0 even when it could not write a file.
        if (lines.FirstOrDefault(line => line.Contains(" deploying content file", StringComparison.Ordinal)) is { } fileError)
        {
            throw new FlashException($"a settings file was not written (nanoff: {fileError})");
        }
    }

    private async Task<(int Status, string Output)> Start(IReadOnlyList<string> args, CancellationToken cancel)
    {
        var start = new ProcessStartInfo(_path, args) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment.Remove(WifiNetwork.PasswordVariable);
        using var process = new Process { StartInfo = start };
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(StepTimeout);
        try
        {
            process.Start();
            var printed = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(deadline.Token), process.StandardError.ReadToEndAsync(deadline.Token));
            await process.WaitForExitAsync(deadline.Token);
            return (process.ExitCode, string.Join('\n', printed));
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            throw new InputException($"{_path} could not be run; install it with: {InstallCommand}", error);
        }
        catch (OperationCanceledException)
        {
            process.Kill(entireProcessTree: true);
            throw new FlashException(cancel.IsCancellationRequested ? "interrupted" : $"nanoff did not end within {StepTimeout.TotalMinutes} minutes");
        }
    }
}
