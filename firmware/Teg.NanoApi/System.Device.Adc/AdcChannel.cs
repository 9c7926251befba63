using Teg.NanoApi;

namespace System.Device.Adc;

public class AdcChannel
{
    private readonly int _channel;

    internal AdcChannel(int channel) => _channel = channel;

    public int ReadValue() => Chip.Current.Pins.ReadAdc(_channel);
}
