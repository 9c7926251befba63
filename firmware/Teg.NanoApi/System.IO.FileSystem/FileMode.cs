namespace System.IO;

public enum FileMode
{
    Create = 2,
    Open = 3,
    OpenOrCreate = 4,
}
