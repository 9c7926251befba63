namespace Teg.Telemetry;

public readonly record struct AppendResult(long Added, long Duplicates);
