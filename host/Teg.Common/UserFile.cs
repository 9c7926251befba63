using System.Text;

namespace Teg.Common;

/// <summary>Reads and writes the small files that users name on the command line.</summary>
public static class UserFile
{
    public const int MaxTextBytes = 1024 * 1024;

    /// <summary>Reads UTF-8, UTF-16 or UTF-32 with a byte-order mark, bare UTF-8 or UTF-16, or else Latin-1.</summary>
    /// <param name="what">What the file is to the user, such as "unit file".</param>
    public static string ReadText(string path, string what)
    {
        var bytes = ReadBounded(path, what);
        var bare = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), bare, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    public static void WriteText(string path, string text) => Write(path, writer => writer.Write(text));

    /// <summary>Writes beside the target and renames, so that a failure leaves an earlier file whole.</summary>
    public static void Write(string path, Action<TextWriter> write)
    {
        // Renaming onto /dev/stdout or a link would replace it, so those are written through.
        var inPlace = path.StartsWith("/dev/", StringComparison.Ordinal) || new FileInfo(path).LinkTarget != null;
        var draft = inPlace ? path : $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            using (var writer = new StreamWriter(draft) { NewLine = "\n" })
            {
                write(writer);
            }

            if (!inPlace)
            {
                File.Move(draft, path, overwrite: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot write {path}: {error.Message.Replace(draft, path, StringComparison.Ordinal)}", error);
        }
        finally
        {
            if (!inPlace && File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    private static byte[] ReadBounded(string path, string what)
    {
        if (!File.Exists(path))
        {
            throw new InputException(Directory.Exists(path) ? $"{what} {path} is a folder" : $"{what} {path} does not exist");
        }

        try
        {
            using var stream = File.OpenRead(path);
            var buffer = new byte[MaxTextBytes + 1];
            var length = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            return length <= MaxTextBytes ? buffer[..length] : throw new InputException($"{what} {path} is over the limit of 1 MiB");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot read {what} {path}: {error.Message}", error);
        }
    }
}
