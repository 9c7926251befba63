using System;
using Teg.NanoApi;

#if DEVICE_CHECK
namespace System.IO;
#else
namespace Teg.NanoApi.Desktop;
#endif

public static class File
{
    public static bool Exists(string path) => Chip.Current.Flash.Read(path) != null;

    public static byte[] ReadAllBytes(string path)
    {
        var stored = Stored(path);
        var copy = new byte[stored.Length];
        Array.Copy(stored, copy, copy.Length);
        return copy;
    }

    public static void WriteAllBytes(string path, byte[] bytes)
    {
        Chip.Current.Flash.Create(path);
        Chip.Current.Flash.Write(path, 0, bytes, 0, bytes.Length);
    }

    internal static byte[] Stored(string path) => Chip.Current.Flash.Read(path) ?? throw new InvalidOperationException("no file " + path);
}
