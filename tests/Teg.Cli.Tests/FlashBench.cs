namespace Teg.Cli.Tests;

/// <summary>A data folder, an image, and folders that the stand-in nanoff treats as boards.</summary>
internal sealed class FlashBench : IDisposable
{
    public const string WifiPassword = "correct horse battery";

    public static readonly string StandIn = Path.Combine(Repo.BuildFolder("tests/Teg.NanoffStandIn"), OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff");

    public TempFolder Folder { get; } = new();

    public string Data => Folder.File("data");

    public string Port(string name = "board") => Directory.CreateDirectory(Folder.File(name)).FullName;

    public string OnBoard(string part) => Path.Combine(Port(), part);

    /// <summary>Flashes the oven; the given flags, as "--name", "value" pairs, replace the usual ones, and a null value drops one.</summary>
    public Task<TegRun> Flash(string[] switches = null, params string[] changes)
    {
        var flags = new Dictionary<string, string>
        {
            ["--port"] = Port(),
            ["--board"] = "oven-150v",
            ["--unit"] = "oven",
            ["--broker"] = "teg-host.example",
            ["--wifi-ssid"] = "Bäckerei \"1\"",
            ["--wifi-password-file"] = Folder.Write("password", WifiPassword + "\r\n"),
            ["--image"] = Folder.Write("app.bin", "NFMRK1 application"),
            ["--nanoff"] = StandIn,
            ["--data"] = Data,
            ["--wait-s"] = "0",
        };
        foreach (var change in changes.Chunk(2))
        {
            flags[change[0]] = change[1];
        }

        return TegRun.Of(["flash", .. switches ?? [], .. flags.Where(flag => flag.Value != null).SelectMany(flag => new[] { flag.Key, flag.Value })]);
    }

    public void Dispose() => Folder.Dispose();
}
