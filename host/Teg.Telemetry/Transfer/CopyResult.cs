namespace Teg.Telemetry;

/// <param name="SamplesHeld">Samples that the target had already.</param>
public sealed record CopyResult(int Units, long SamplesAdded, long SamplesHeld);
