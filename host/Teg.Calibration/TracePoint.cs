namespace Teg.Calibration;

/// <summary>Generator power as measured and as the old and new models predict it, at a time since the log's start.</summary>
public sealed record TracePoint(double TimeS, double MeasuredW, double BeforeW, double AfterW, bool HeldBack);
