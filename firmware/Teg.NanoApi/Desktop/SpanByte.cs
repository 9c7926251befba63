namespace System;

/// <summary>In the device's mscorlib, but not the desktop's.</summary>
public readonly ref struct SpanByte(byte[]? array)
{
    internal byte[]? Array { get; } = array;

    public static implicit operator SpanByte(byte[] array) => new(array);
}
