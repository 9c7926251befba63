namespace Teg.Model.Json;

/// <summary>
/// Decimal text to and from numbers, the same on device and host. The device's own conversions print
/// 17 digits, accept "nan", and have a single-precision <c>Math.Pow</c>; the host's follow the culture.
/// </summary>
public static class JsonNumber
{
    public const int MaxDigits = 15;

    // Far beyond any physical value, and far enough inside a double that products stay finite.
    private const int MaxExponent = 100;
    private const double Largest = 1e100;
    private const ulong LargestBeforeNextDigit = (ulong.MaxValue - 9) / 10;

    /// <summary>Plain decimal where that is short, otherwise with an exponent; no trailing zeros.</summary>
    public static string Format(double value, int digits = MaxDigits)
    {
        if (double.IsNaN(value) || value > Largest || value < -Largest)
        {
            return "null";
        }

        var size = value < 0 ? -value : value;
        if (size < 1 / Largest)
        {
            return "0";
        }

        var exponent = 0;
        while (size >= Scale(1, exponent + 1))
        {
            exponent++;
        }

        while (size < Scale(1, exponent))
        {
            exponent--;
        }

        exponent -= digits - 1;
        var mantissa = (long)(Scale(size, -exponent) + 0.5);
        for (; mantissa % 10 == 0; exponent++)
        {
            mantissa /= 10;
        }

        return (value < 0 ? "-" : "") + Place(mantissa.ToString(), exponent);
    }

    /// <summary>Reads the number at <paramref name="at"/> and moves past it; null if there is none or it is over 1e100.</summary>
    internal static JsonItem? Read(char[] text, ref int at)
    {
        var negative = Skip(text, ref at, '-');
        ulong mantissa = 0;
        var exponent = 0;
        var whole = true;
        if (!ReadDigits(text, ref at, ref mantissa, ref exponent, false))
        {
            return null;
        }

        if (Skip(text, ref at, '.'))
        {
            whole = false;
            if (!ReadDigits(text, ref at, ref mantissa, ref exponent, true))
            {
                return null;
            }
        }

        if (Skip(text, ref at, 'e') || Skip(text, ref at, 'E'))
        {
            whole = false;
            if (!AddExponent(text, ref at, ref exponent))
            {
                return null;
            }
        }

        var size = mantissa == 0 || exponent < -2 * MaxExponent ? 0 : Scale(mantissa, exponent > MaxExponent ? MaxExponent + 1 : exponent);
        whole = whole && exponent == 0 && mantissa <= long.MaxValue;
        return size > Largest ? null : new JsonItem(JsonKind.Number)
        {
            Number = negative ? -size : size,
            IsWhole = whole,
            Whole = !whole ? 0 : negative ? -(long)mantissa : (long)mantissa,
        };
    }

    private static bool AddExponent(char[] text, ref int at, ref int exponent)
    {
        const int beyondAnyText = 100000;
        var negative = !Skip(text, ref at, '+') && Skip(text, ref at, '-');
        ulong stated = 0;
        var dropped = 0;
        var found = ReadDigits(text, ref at, ref stated, ref dropped, false);
        var size = stated > beyondAnyText ? beyondAnyText : (int)stated;
        exponent += negative ? -size : size;
        return found;
    }

    private static bool ReadDigits(char[] text, ref int at, ref ulong mantissa, ref int exponent, bool afterPoint)
    {
        var start = at;
        for (; at < text.Length && text[at] is >= '0' and <= '9'; at++)
        {
            if (mantissa <= LargestBeforeNextDigit)
            {
                mantissa = mantissa * 10 + (uint)(text[at] - '0');
                exponent -= afterPoint ? 1 : 0;
            }
            else
            {
                exponent += afterPoint ? 0 : 1;
            }
        }

        return at > start;
    }

    private static bool Skip(char[] text, ref int at, char letter)
    {
        var found = at < text.Length && text[at] == letter;
        at += found ? 1 : 0;
        return found;
    }

    // Powers of ten are exact up to 1e22, so one multiplication or division rounds correctly.
    private static double Scale(double value, int exponent)
    {
        var power = 1.0;
        for (var i = exponent < 0 ? -exponent : exponent; i > 0; i--)
        {
            power *= 10;
        }

        return exponent < 0 ? value / power : value * power;
    }

    private static string Place(string digits, int exponent)
    {
        const string zeros = "000000";
        var beforePoint = digits.Length + exponent;
        if (exponent > zeros.Length || beforePoint < -zeros.Length)
        {
            return digits + "e" + (exponent < 0 ? "-" + -exponent : exponent.ToString());
        }

        if (exponent >= 0)
        {
            return digits + zeros.Substring(0, exponent);
        }

        return beforePoint > 0
            ? digits.Substring(0, beforePoint) + "." + digits.Substring(beforePoint)
            : "0." + zeros.Substring(0, -beforePoint) + digits;
    }
}
