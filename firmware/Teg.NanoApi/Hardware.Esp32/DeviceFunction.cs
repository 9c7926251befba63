namespace nanoFramework.Hardware.Esp32;

/// <summary>The bytes are the kind of device, its number and its pin.</summary>
public enum DeviceFunction
{
    I2C1_DATA = 0x020100,
    I2C1_CLOCK = 0x020101,
    COM2_TX = 0x030200,
    COM2_RX = 0x030201,
    PWM1 = 0x040100,
    PWM2 = 0x040200,
}
