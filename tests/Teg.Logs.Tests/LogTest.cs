using System.Text;
using Teg.Common;

namespace Teg.Logs.Tests;

/// <summary>Gives each test a folder to write its files in.</summary>
public abstract class LogTest : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static double[] Values(Log log, Quantity quantity) => [.. log.Rows().Select(row => row[quantity])];

    protected static void AssertRefused(Func<object> read, params string[] naming)
    {
        var message = Assert.Throws<InputException>(read).Message;
        Assert.DoesNotContain('\n', message);
        Assert.All(naming, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }

    protected static void AssertNoted(IEnumerable<string> notes,
        string words) => Assert.Contains(notes, note => note.Contains(words, StringComparison.Ordinal));

    protected Log Open(string text, LogOptions options = null, IEnumerable<Quantity> wanted = null) => Open(Encoding.UTF8.GetBytes(text), options, wanted);

    protected Log Open(byte[] bytes, LogOptions options = null, IEnumerable<Quantity> wanted = null)
    {
        var path = Folder.File($"log{Directory.GetFiles(Folder.Path).Length}.csv");
        File.WriteAllBytes(path, bytes);
        return Log.Open([path], options, wanted);
    }
}
