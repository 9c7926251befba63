namespace System.Device.I2c;

public struct I2cTransferResult
{
    internal I2cTransferResult(I2cTransferStatus status) => Status = status;

    public I2cTransferStatus Status { get; }
}
