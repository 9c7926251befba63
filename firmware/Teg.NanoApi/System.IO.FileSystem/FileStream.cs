using System;
using System.IO;
using Teg.NanoApi;

#if DEVICE_CHECK
namespace System.IO;
#else
namespace Teg.NanoApi.Desktop;
#endif

public class FileStream : IDisposable
{
    private readonly string _path;

    public FileStream(string path, FileMode mode, FileAccess access)
    {
        _path = path;
        if (mode == FileMode.Create || (mode == FileMode.OpenOrCreate && !File.Exists(path)))
        {
            Chip.Current.Flash.Create(path);
        }
    }

    public long Length => File.Stored(_path).Length;

    public long Position { get; set; }

    public int Read(byte[] buffer, int offset, int count)
    {
        var left = (int)(Length - Position);
        var taken = left < count ? left : count;
        Array.Copy(File.Stored(_path), (int)Position, buffer, offset, taken);
        Position += taken;
        return taken;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        Chip.Current.Flash.Write(_path, (int)Position, buffer, offset, count);
        Position += count;
    }

    public void Dispose() => GC.SuppressFinalize(this);
}
