using Teg.Common;

namespace Teg.Boards;

/// <summary>What it takes to build a built-in board: its description, picture, parts list and netlist.</summary>
public static class BoardDesign
{
    internal const string Description = "board.json";
    internal const string Picture = "wiring.svg";
    internal const string Parts = "parts.csv";
    internal const string Circuit = "circuit.cir";

    private static readonly string[] Files = ["README.md", Description, Picture, Parts, Circuit];

    /// <summary>Writes the board's files and returns their paths. If one is already there and differs, nothing is written.</summary>
    public static IReadOnlyList<string> Write(string name, string folder)
    {
        var files = Files.Select(file => (Path: Path.Combine(folder, file), Text: Text(name, file))).ToList();
        foreach (var (path, text) in files)
        {
            if (Path.Exists(path) && UserFile.ReadText(path, "existing file") != text)
            {
                throw new InputException($"{path} already exists and differs; move it or choose another folder");
            }
        }

        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot create the folder '{folder}': {error.Message}", error);
        }

        files.ForEach(file => UserFile.WriteText(file.Path, file.Text));
        return [.. files.Select(file => file.Path)];
    }

    internal static string Text(string name, string file)
    {
        using var reader = new StreamReader(
            typeof(BoardDesign).Assembly.GetManifestResourceStream($"{name}/{file}")
            ?? throw new InputException($"there is no built-in board '{name}'; choose {string.Join(" or ", BoardFile.Names)}"));
        return reader.ReadToEnd();
    }
}
