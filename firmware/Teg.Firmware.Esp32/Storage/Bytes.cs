using System;
using System.Text;
using Teg.Model;

namespace Teg.Firmware.Esp32.Storage;

/// <summary>Little-endian numbers, text and checksums in stored records.</summary>
internal static class Bytes
{
    public const int ChecksumLength = 4;

    private static readonly uint[] NibbleCrc = MakeNibbleCrc();

    public static void Put(byte[] bytes, int at, long value, int length)
    {
        for (var i = 0; i < length; i++)
        {
            bytes[at + i] = (byte)(value >> 8 * i);
        }
    }

    /// <summary>An unsigned number of up to seven bytes.</summary>
    public static long Get(byte[] bytes, int at, int length)
    {
        long value = 0;
        for (var i = length - 1; i >= 0; i--)
        {
            value = value << 8 | (long)bytes[at + i];
        }

        return value;
    }

    /// <exception cref="BadDataException">The device's decoder refused the bytes; the desktop's substitutes instead.</exception>
    public static string Text(byte[] bytes, int at, int length)
    {
        try
        {
            return length == 0 ? "" : Encoding.UTF8.GetString(bytes, at, length);
        }
        catch (OutOfMemoryException)
        {
            throw;
        }
        catch (Exception)
        {
            throw new BadDataException("the text is not UTF-8");
        }
    }

    /// <summary>CRC-32 as in zip, of the first <paramref name="length"/> bytes.</summary>
    public static uint Crc(byte[] bytes, int length)
    {
        var crc = uint.MaxValue;
        for (var i = 0; i < length; i++)
        {
            crc ^= bytes[i];
            crc = crc >> 4 ^ NibbleCrc[(int)(crc & 15)];
            crc = crc >> 4 ^ NibbleCrc[(int)(crc & 15)];
        }

        return ~crc;
    }

    public static uint Crc(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        return Crc(bytes, bytes.Length);
    }

    /// <summary>Fills a record's last four bytes with the checksum of the others.</summary>
    public static void Seal(byte[] record) => Put(record, record.Length - ChecksumLength, Crc(record, record.Length - ChecksumLength), ChecksumLength);

    public static bool IsSealed(byte[] record) =>
        Get(record, record.Length - ChecksumLength, ChecksumLength) == Crc(record, record.Length - ChecksumLength);

    private static uint[] MakeNibbleCrc()
    {
        const uint polynomial = 0xEDB88320;
        var table = new uint[16];
        for (var nibble = 0; nibble < table.Length; nibble++)
        {
            var crc = (uint)nibble;
            for (var bit = 0; bit < 4; bit++)
            {
                crc = (crc & 1) == 0 ? crc >> 1 : crc >> 1 ^ polynomial;
            }

            table[nibble] = crc;
        }

        return table;
    }
}
