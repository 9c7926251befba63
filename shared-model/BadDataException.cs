using System;

namespace Teg.Model;

/// <summary>A message or settings text that cannot be used. The message is one line and names the key or position.</summary>
public sealed class BadDataException(string message) : Exception(message);
