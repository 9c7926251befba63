namespace Teg.Cli.Tests;

[Trait("Size", "Long")]
public class InstallTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_installed_tool_runs_the_demo_outside_the_checkout(bool fromClone)
    {
        using var away = new TempFolder();
        var source = fromClone ? away.File("clone") : Repo.Root;
        if (fromClone)
        {
            await Succeed("git", ["clone", "--quiet", new Uri(Repo.Root).AbsoluteUri, source], away.Path);
        }

        await Succeed("dotnet", ["pack", "host/Teg.Cli", "--output", away.File("package"), "-p:RunAnalyzers=false", "--disable-build-servers"], source);
        var onlyThePackage = away.Write("nuget.config", """<configuration><packageSources><clear /><add key="built" value="package" /></packageSources></configuration>""");
        await Succeed("dotnet", ["tool", "install", "TegController", "--tool-path", away.File("tool"), "--configfile", onlyThePackage], away.Path);
        if (fromClone)
        {
            Directory.Delete(source, recursive: true);
        }

        var teg = away.File("tool/teg");
        Assert.Contains("liquid-tellg", await Succeed(teg, ["presets"], away.Path));
        Assert.Contains("oven-150v", await Succeed(teg, ["board"], away.Path));

        using var demo = new DemoRun(teg);
        await demo.UntilAllTrack();
        var page = await demo.Http.GetStringAsync("/");
        var assets = page.Split('"').Where(part => part.Contains("assets/", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(assets);
        await Assert.AllAsync(assets, async asset => Assert.NotEmpty(await demo.Http.GetByteArrayAsync(asset)));
        Assert.Equal(0, await demo.Process.Stop());
    }

    private static async Task<string> Succeed(string program, string[] args, string folder)
    {
        var (status, output) = await Tool.Run(program, args, folder);
        Assert.True(status == 0, $"{program} {string.Join(' ', args)}: {output}");
        return output;
    }
}
