using System;
using Teg.Model.Messages;

namespace Teg.Firmware.Esp32.Telemetry;

/// <summary>Folds samples into one: means of the numbers, every fault that was seen, and the last state and switches.</summary>
internal sealed class Averager
{
    private const int Net = Readings.Count;
    private const int Duty = Net + 1;
    private const int Pump = Net + 2;
    private const int HotPump = Net + 3;
    private const int Dump = Net + 4;

    public int Count;

    /// <summary>The running time and number of the last sample.</summary>
    public int EndS;
    public long Seq;

    private readonly double[] _sums = new double[Dump + 1];
    private readonly int[] _validCounts = new int[Net + 1];
    private readonly ushort[] _last = new ushort[PackedSample.Words];
    private Faults _faults;

    /// <param name="scratch">Overwritten.</param>
    public void Add(ushort[] words, int at, TelemetrySample scratch)
    {
        Array.Copy(words, at, _last, 0, PackedSample.Words);
        PackedSample.Unpack(words, at, scratch);
        for (var i = 0; i < Readings.Count; i++)
        {
            Add(i, scratch.Readings, i);
        }

        Add(Net, scratch.Estimates, Estimates.NetW);
        _sums[Duty] += scratch.Outputs.Duty;
        _sums[Pump] += scratch.Outputs.Pump;
        _sums[HotPump] += scratch.Outputs.HotPump;
        _sums[Dump] += scratch.Outputs.Dump;
        _faults |= scratch.Outputs.Faults;
        Count++;
    }

    /// <summary>Packs the means and starts afresh.</summary>
    public void Drain(ushort[] words, TelemetrySample scratch)
    {
        PackedSample.Unpack(_last, 0, scratch);
        for (var i = 0; i < Readings.Count; i++)
        {
            SetMean(i, scratch.Readings, i);
        }

        SetMean(Net, scratch.Estimates, Estimates.NetW);
        var count = Count > 0 ? Count : 1;
        scratch.Outputs.Duty = _sums[Duty] / count;
        scratch.Outputs.Pump = _sums[Pump] / count;
        scratch.Outputs.HotPump = _sums[HotPump] / count;
        scratch.Outputs.Dump = _sums[Dump] / count;
        scratch.Outputs.Faults = _faults;
        PackedSample.Pack(scratch, words, 0);
        Array.Clear(_sums, 0, _sums.Length);
        Array.Clear(_validCounts, 0, _validCounts.Length);
        _faults = Faults.None;
        Count = 0;
    }

    private void Add(int sum, NamedValues values, int index)
    {
        if (values.Status[index] == ValueStatus.Valid)
        {
            _sums[sum] += values.Value[index];
            _validCounts[sum]++;
        }
    }

    private void SetMean(int sum, NamedValues values, int index)
    {
        if (_validCounts[sum] > 0)
        {
            values.Set(index, _sums[sum] / _validCounts[sum]);
        }
    }
}
