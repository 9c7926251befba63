using Teg.Common;

namespace Teg.Telemetry;

/// <summary>The database cannot be reached, read or written. The message says which one, and why.</summary>
public sealed class StoreException(string message, Exception? inner = null) : InputException(message, inner);
