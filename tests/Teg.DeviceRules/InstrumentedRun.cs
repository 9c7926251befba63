using Teg.Testing;
using Teg.Testing.Device;

namespace Teg.DeviceRules;

/// <summary>Runs a built test project again, in a copy of its folder whose firmware assemblies are instrumented.</summary>
internal static class InstrumentedRun
{
    private static readonly string[] FirmwareAssemblies = ["Teg.Model.dll", "Teg.Firmware.Core.dll", "Teg.Firmware.Esp32.dll"];
    private static readonly string[] TickMethods = ["Controller.Tick", "ControlLoop.Tick"];

    public static async Task<(int Status, string Output)> Of(string testProject, params string[] xunitOptions)
    {
        // Beside the original, so that the tests still find the checkout above them.
        var built = Repo.BuildFolder("tests/" + testProject);
        var copy = built + "-instrumented";
        CopyFolder(built, copy);

        var instrumenter = new Instrumenter(TickMethods);
        instrumenter.Rewrite([.. FirmwareAssemblies.Select(name => Path.Combine(built, name)).Where(File.Exists)], copy);
        await File.WriteAllLinesAsync(Path.Combine(copy, DeviceProbe.MethodListFile), instrumenter.MethodNames);
        return await Tool.Run("dotnet", [Path.Combine(copy, testProject + ".dll"), "-noColor", "-noLogo", .. xunitOptions]);
    }

    private static void CopyFolder(string from, string to)
    {
        foreach (var file in Directory.EnumerateFiles(from, "*", SearchOption.AllDirectories))
        {
            var target = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target));
            File.Copy(file, target, overwrite: true);
        }
    }
}
