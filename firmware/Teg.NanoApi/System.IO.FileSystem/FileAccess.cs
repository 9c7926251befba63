namespace System.IO;

[Flags]
public enum FileAccess
{
    Read = 1,
    Write = 2,
}
