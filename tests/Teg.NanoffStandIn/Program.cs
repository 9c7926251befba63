// Stands in for nanoff 2.5.162, with its flags, exit codes and traps. The "serial port" is a folder that holds
// the device's flash; a file named "fail" in it holds a flag and the exit code that the flag is to end with.
using System.Text.Json.Nodes;

string[] switches = ["--update", "--deploy", "--nanodevice", "--masserase"];
string[] valued = ["--serialport", "--target", "--fwversion", "--image", "--address", "--filedeployment", "--networkdeployment"];
string[] targets = ["ESP32_REV0", "ESP32_REV3", "ESP32_PSRAM_REV0", "ESP32_PSRAM_REV3"];

var flags = new Dictionary<string, string>();
for (var i = 0; i < args.Length; i++)
{
    var takesValue = valued.Contains(args[i]) && i + 1 < args.Length;
    if (!takesValue && !switches.Contains(args[i]))
    {
        return Fail(9000);
    }

    flags[args[i]] = takesValue ? args[++i] : "";
}

if (!flags.TryGetValue("--serialport", out var device))
{
    return Fail(6001);
}

if (!Directory.Exists(device))
{
    return Fail(6000);
}

File.AppendAllLines(On("calls"), [string.Join(' ', args)]);
var failure = File.Exists(On("fail")) ? File.ReadAllText(On("fail")).Split(' ') : ["", ""];
if (flags.ContainsKey(failure[0]) && failure[1] != "0")
{
    // The worst that a tool could do with a secret.
    Console.WriteLine(flags.TryGetValue("--networkdeployment", out var secretFile) ? File.ReadAllText(secretFile) : "");
    return int.Parse(failure[1], System.Globalization.CultureInfo.InvariantCulture);
}

if (flags.ContainsKey("--update"))
{
    return InstallRuntime();
}

if (!File.Exists(On("runtime")))
{
    return Fail(2000);
}

if (flags.TryGetValue("--networkdeployment", out var network))
{
    File.WriteAllText(On("wifi"), JsonNode.Parse(File.ReadAllText(network))["WirelessClient"].ToJsonString());
    return 0;
}

return flags.TryGetValue("--filedeployment", out var list) ? DeployFiles(list) : flags.ContainsKey("--deploy") ? DeployImage() : Fail(9000);

int InstallRuntime()
{
    if (!targets.Contains(flags.GetValueOrDefault("--target")))
    {
        return Fail(9005);
    }

    if (flags.ContainsKey("--masserase") && Directory.Exists(On("files")))
    {
        Directory.Delete(On("files"), recursive: true);
    }

    Directory.CreateDirectory(On("files"));
    File.WriteAllText(On("runtime"), flags.GetValueOrDefault("--fwversion", "latest"));
    return 0;
}

// A file that cannot be written is only printed, as by the real one.
int DeployFiles(string listPath)
{
    foreach (var file in JsonNode.Parse(File.ReadAllText(listPath))["Files"].AsArray())
    {
        var (source, destination) = ((string)file["SourceFilePath"], (string)file["DestinationFilePath"]);
        if (failure[0] == "--filedeployment" || !destination.StartsWith(@"I:\", StringComparison.Ordinal))
        {
            Console.WriteLine($"Error deploying content file {source} to {destination}");
            continue;
        }

        File.Copy(source, Path.Combine(On("files"), destination[3..]), overwrite: true);
    }

    return 0;
}

int DeployImage()
{
    if (!File.Exists(flags.GetValueOrDefault("--image")))
    {
        return Fail(9008);
    }

    // The address trap: the default address lies inside the runtime, and success is still reported.
    var rightAddress = flags.ContainsKey("--nanodevice") || flags.GetValueOrDefault("--address") == "0x1E0000";
    File.Copy(flags["--image"], On(rightAddress ? "application" : "runtime"), overwrite: true);
    return 0;
}

string On(string part) => Path.Combine(device, part);

static int Fail(int code)
{
    Console.WriteLine($"Error E{code}");
    return code;
}
