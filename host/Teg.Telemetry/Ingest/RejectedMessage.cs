namespace Teg.Telemetry;

/// <param name="Payload">The start of the message, with bytes that are not UTF-8 replaced.</param>
public sealed record RejectedMessage(DateTimeOffset Time, string Topic, string Reason, string Payload);
