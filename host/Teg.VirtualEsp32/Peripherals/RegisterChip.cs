namespace Teg.VirtualEsp32.Peripherals;

/// <summary>A simulated I2C chip with 16-bit registers.</summary>
internal abstract class RegisterChip
{
    /// <summary>False when the chip does not acknowledge its address.</summary>
    public virtual bool IsPresent => true;

    public abstract void PowerOn();

    public abstract int Read(int register);

    public abstract void Write(int register, int value);

    protected static int ToRegister(double counts, int lowest) => (int)Math.Clamp(Math.Round(counts), lowest, short.MaxValue) & 0xFFFF;
}
