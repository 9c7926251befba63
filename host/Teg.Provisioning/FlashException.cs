namespace Teg.Provisioning;

/// <summary>A step on the device failed, though the inputs were sound.</summary>
public sealed class FlashException(string message) : Exception(message);
