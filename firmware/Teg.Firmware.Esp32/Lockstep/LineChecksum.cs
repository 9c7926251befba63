namespace Teg.Firmware.Esp32.Lockstep;

/// <summary>An optional ending for a line, <c>*XXXX</c>: the CRC-16/CCITT-FALSE of the ASCII text before the star, in hex.</summary>
public static class LineChecksum
{
    private const int EndingLength = 5;

    public static string Append(string text)
    {
        var crc = 0xFFFF;
        foreach (var letter in text.ToCharArray())
        {
            var mixed = (crc >> 8 ^ letter) & 0xFF;
            mixed ^= mixed >> 4;
            crc = (crc << 8 ^ mixed << 12 ^ mixed << 5 ^ mixed) & 0xFFFF;
        }

        return text + "*" + crc.ToString("X4");
    }

    /// <summary>A line of plain JSON ends in a brace, so it is never taken for one with a checksum.</summary>
    public static bool IsPresent(string line) => line.Length >= EndingLength && line[line.Length - EndingLength] == '*' && line[line.Length - 1] != '}';

    /// <summary>The text before the star; null if the checksum is absent or wrong.</summary>
    public static string? Verify(string line)
    {
        var text = IsPresent(line) ? line.Substring(0, line.Length - EndingLength) : null;
        return text != null && Append(text).ToUpper() == line.ToUpper() ? text : null;
    }
}
