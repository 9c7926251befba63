namespace Teg.Cli;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;
}
