using System;
using Teg.Model.Messages;

namespace Teg.Firmware.Esp32.Telemetry;

/// <summary>A sample's readings, net power and outputs in 16-bit words. Numbers keep 11 significant bits: 0.05 % at worst.</summary>
internal static class PackedSample
{
    public const int Words = ReadingWords + 6;

    // Part of the stored format, so it does not follow Readings.Count.
    private const int ReadingWords = 12;
    private const int NetAt = ReadingWords;
    private const int DutyAt = NetAt + 1;
    private const int PumpAt = NetAt + 2;
    private const int SharesAt = NetAt + 3;
    private const int FaultsAt = NetAt + 4;
    private const int DutySteps = 8191;
    private const int PumpSteps = 2047;
    private const int ShareSteps = 255;

    // A number is a sign, five bits of exponent and ten of fraction: from 3e-5 to 32,000. The top exponent marks these two.
    private const int Absent = 0xFFFF;
    private const int Failed = 0xFFFE;
    private const int Sign = 0x8000;
    private const int Largest = 0x7BFF;
    private const int Smallest = 0x0400;
    private const int DroppedBits = 42;
    private const long Bias = (1023 - 16) << 10;

    public static void Pack(TelemetrySample sample, ushort[] words, int at)
    {
        for (var i = 0; i < ReadingWords; i++)
        {
            words[at + i] = Encode(sample.Readings, i);
        }

        var outputs = sample.Outputs;
        words[at + NetAt] = Encode(sample.Estimates, Estimates.NetW);
        words[at + DutyAt] = (ushort)(Steps(outputs.Duty, DutySteps) << 3 | (outputs.Enable ? 4 : 0) | (outputs.Load ? 2 : 0) | (outputs.Bypass ? 1 : 0));
        words[at + PumpAt] = (ushort)(Steps(outputs.Pump, PumpSteps) << 5 | (int)outputs.State);
        words[at + SharesAt] = (ushort)(Steps(outputs.HotPump, ShareSteps) << 8 | Steps(outputs.Dump, ShareSteps));
        words[at + FaultsAt] = (ushort)((int)outputs.Faults & 0xFFFF);
        words[at + FaultsAt + 1] = (ushort)((int)outputs.Faults >> 16);
    }

    public static void Unpack(ushort[] words, int at, TelemetrySample sample)
    {
        for (var i = 0; i < ReadingWords; i++)
        {
            Decode(words[at + i], sample.Readings, i);
        }

        Array.Clear(sample.Estimates.Status, 0, Estimates.Count);
        Decode(words[at + NetAt], sample.Estimates, Estimates.NetW);
        var outputs = sample.Outputs;
        outputs.Duty = (double)(words[at + DutyAt] >> 3) / DutySteps;
        outputs.Enable = (words[at + DutyAt] & 4) != 0;
        outputs.Load = (words[at + DutyAt] & 2) != 0;
        outputs.Bypass = (words[at + DutyAt] & 1) != 0;
        outputs.Pump = (double)(words[at + PumpAt] >> 5) / PumpSteps;
        outputs.State = (ControlState)(words[at + PumpAt] & 31);
        outputs.HotPump = (double)(words[at + SharesAt] >> 8) / ShareSteps;
        outputs.Dump = (double)(words[at + SharesAt] & 0xFF) / ShareSteps;
        outputs.Faults = (Faults)(words[at + FaultsAt] | words[at + FaultsAt + 1] << 16);
    }

    private static int Steps(double share, int steps) => (int)(share * steps + 0.5);

    private static ushort Encode(NamedValues values, int index)
    {
        if (values.Status[index] != ValueStatus.Valid)
        {
            return (ushort)(values.Status[index] == ValueStatus.Failed ? Failed : Absent);
        }

        var value = values.Value[index];
        var bits = BitConverter.DoubleToInt64Bits(value) & long.MaxValue;
        var size = (bits + (1L << DroppedBits - 1) >> DroppedBits) - Bias;
        return (ushort)(size < Smallest ? 0 : (size > Largest ? Largest : (int)size) | (value < 0 ? Sign : 0));
    }

    private static void Decode(int code, NamedValues values, int index)
    {
        var size = code is 0 or >= Failed ? 0 : BitConverter.Int64BitsToDouble((code & ~Sign) + Bias << DroppedBits);
        values.Value[index] = code is >= Sign and < Failed ? -size : size;
        values.Status[index] = code == Absent ? ValueStatus.Absent : code == Failed ? ValueStatus.Failed : ValueStatus.Valid;
    }
}
