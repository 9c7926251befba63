using Xunit;

namespace Teg.Testing;

/// <summary>Files that are committed but follow from the source.</summary>
public static class Generated
{
    private const string UpdateVariable = "TEG_UPDATE_GENERATED";

    /// <summary>Fails if the file differs from the text; with the variable set, rewrites it first.</summary>
    public static void AssertCurrent(string path, string text)
    {
        if (Environment.GetEnvironmentVariable(UpdateVariable) == "1")
        {
            File.WriteAllText(path, text);
        }

        Assert.True(File.Exists(path) && File.ReadAllText(path) == text, $"{path} is out of date; run the tests once with {UpdateVariable}=1");
    }
}
