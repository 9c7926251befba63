using Teg.NanoApi;

namespace System.Device.I2c;

public class I2cDevice(I2cConnectionSettings settings)
{
    public static I2cDevice Create(I2cConnectionSettings settings) => new(settings);

    public I2cTransferResult Write(SpanByte buffer) => WriteRead(buffer, default);

    public I2cTransferResult WriteRead(SpanByte writeBuffer, SpanByte readBuffer) =>
#if DEVICE_CHECK
        throw new NotSupportedException(settings.ToString());
#else
        new(Chip.Current.Pins.Transfer(settings.BusId, settings.DeviceAddress, writeBuffer.Array, readBuffer.Array));
#endif
}
