namespace Teg.NanoApi;

public interface IFlash
{
    /// <summary>The file's contents, not to be changed; null if there is no such file.</summary>
    byte[]? Read(string path);

    /// <summary>Creates the file, or empties it.</summary>
    void Create(string path);

    void Write(string path, int position, byte[] bytes, int offset, int count);
}
