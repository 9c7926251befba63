using System.Numerics;

namespace Teg.Telemetry;

/// <summary>
/// A column of whole numbers as its first value and bit-packed steps, so that a constant or a steady count costs
/// nothing a row and noise costs only its own bits. Differences wrap, so every 64-bit value survives.
/// </summary>
internal static class PackedColumn
{
    public static void Write(BinaryWriter output, ReadOnlySpan<long> values)
    {
        WriteSigned(output, values[0]);
        if (values.Length == 1)
        {
            return;
        }

        var (least, most) = (long.MaxValue, long.MinValue);
        for (var i = 1; i < values.Length; i++)
        {
            var step = values[i] - values[i - 1];
            (least, most) = (Math.Min(least, step), Math.Max(most, step));
        }

        var width = 64 - BitOperations.LeadingZeroCount((ulong)(most - least));
        WriteSigned(output, least);
        output.Write((byte)width);
        Span<ulong> words = stackalloc ulong[WordCount(values.Length, width)];
        for (int i = 1, bit = 0; i < values.Length && width > 0; i++, bit += width)
        {
            var excess = (ulong)(values[i] - values[i - 1] - least);
            words[bit >> 6] |= excess << bit;
            words[(bit >> 6) + 1] |= excess >> 1 >> ~bit;
        }

        output.Write(Bytes(words, values.Length, width));
    }

    public static void Read(BinaryReader input, Span<long> values)
    {
        values[0] = ReadSigned(input);
        if (values.Length == 1)
        {
            return;
        }

        var least = ReadSigned(input);
        int width = input.ReadByte();
        var mask = width == 0 ? 0 : ulong.MaxValue >> (64 - width);
        Span<ulong> words = stackalloc ulong[WordCount(values.Length, width)];
        input.BaseStream.ReadExactly(Bytes(words, values.Length, width));
        for (int i = 1, bit = 0; i < values.Length; i++, bit += width)
        {
            var excess = (words[bit >> 6] >> bit | words[(bit >> 6) + 1] << 1 << ~bit) & mask;
            values[i] = values[i - 1] + least + (long)excess;
        }
    }

    // One spare word, so that a value may always spill into the next.
    private static int WordCount(int count, int width) => (count - 1) * width / 64 + 2;

    private static Span<byte> Bytes(Span<ulong> words, int count, int width) =>
        System.Runtime.InteropServices.MemoryMarshal.AsBytes(words)[..(((count - 1) * width + 7) / 8)];

    private static void WriteSigned(BinaryWriter output, long value) => output.Write7BitEncodedInt64(value << 1 ^ value >> 63);

    private static long ReadSigned(BinaryReader input)
    {
        var zigzag = input.Read7BitEncodedInt64();
        return zigzag >>> 1 ^ -(zigzag & 1);
    }
}
