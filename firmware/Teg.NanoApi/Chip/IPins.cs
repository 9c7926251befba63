using System.Device.I2c;

namespace Teg.NanoApi;

/// <summary>The peripherals behind the chip's pins.</summary>
public interface IPins
{
    void SetFunction(int pin, int deviceFunction);

    int ReadAdc(int channel);

    /// <summary>False if the pin has not been given a PWM function.</summary>
    bool CreatePwm(int pin, int frequencyHz);

    void SetPwmDuty(int pin, double duty);

    void StartPwm(int pin);

    void StopPwm(int pin);

    bool ReadLevel(int pin);

    void WriteLevel(int pin, bool high);

    I2cTransferStatus Transfer(int bus, int address, byte[]? write, byte[]? read);

    void OpenSerial(string port);

    int SerialBytesWaiting();

    int ReadSerial(byte[] buffer, int offset, int count);

    void WriteSerial(string text);
}
