using Teg.Common;

namespace Teg.Cli.Commands;

/// <summary>Refuses a bad output path before a long run instead of after it. A null path is no output.</summary>
internal static class OutputPaths
{
    /// <param name="inputs">Files that must not be written over.</param>
    public static void Check(string? path, params IEnumerable<string?> inputs)
    {
        if (path == null)
        {
            return;
        }

        var full = string.IsNullOrWhiteSpace(path) ? throw new InputException("an output file's name is empty") : Path.GetFullPath(path);
        var problem = Directory.Exists(full) ? "it is a folder"
            : !Directory.Exists(Path.GetDirectoryName(full)) ? "its folder does not exist"
            : inputs.Any(input => File.Exists(input) && Path.GetFullPath(input) == full) ? "it is also an input"
            : null;
        if (problem != null)
        {
            throw new InputException($"cannot write {path}: {problem}");
        }
    }

    public static void CheckPlot(string? path)
    {
        if (path != null)
        {
            SvgPlot.CheckPath(path);
            Check(path);
        }
    }
}
