using System.Device.Adc;
using Teg.Model.Boards;

namespace Teg.Firmware.Esp32.Sensing;

/// <summary>An ADC1 pin. The median of three conversions drops the spikes that the radio causes.</summary>
internal sealed class OnChipInput(AdcChannel channel, double offsetV, double vPerCount) : Input
{
    public override bool Read()
    {
        var first = channel.ReadValue();
        var second = channel.ReadValue();
        var third = channel.ReadValue();
        var low = first < second ? first : second;
        var high = first + second - low;
        var median = third < low ? low : third > high ? high : third;
        Value = offsetV + vPerCount * median;
        return median is > 0 and < Esp32Facts.AdcFullScale;
    }
}
