using Xunit;

namespace Teg.Testing;

/// <summary>Finds the checkout and the public data sets that may sit beside it.</summary>
public static class Repo
{
    public static string Root { get; } = FindRoot();

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>Where a project is built, in the configuration that the running tests were built in.</summary>
    public static string BuildFolder(string projectFolder, string framework = "net10.0") =>
        Path.Combine(File(projectFolder), "bin", new DirectoryInfo(AppContext.BaseDirectory).Parent.Name, framework);

    /// <summary>Path of a public data file; skips the test where the data is absent.</summary>
    public static string PublicData(string name)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", "public", name));
        Assert.SkipUnless(Path.Exists(path), $"public data file {name} is not beside the checkout");
        return path;
    }

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder != null; folder = folder.Parent)
        {
            if (System.IO.File.Exists(Path.Combine(folder.FullName, "TegController.sln")))
            {
                return folder.FullName;
            }
        }

        throw new InvalidOperationException("TegController.sln is not above " + AppContext.BaseDirectory);
    }
}
