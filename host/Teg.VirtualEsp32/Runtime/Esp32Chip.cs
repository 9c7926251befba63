using Teg.Firmware.Esp32;
using Teg.Model.Boards;
using Teg.NanoApi;
using Teg.Simulation.Plants;
using Teg.VirtualEsp32.Networking;
using Teg.VirtualEsp32.Peripherals;

namespace Teg.VirtualEsp32.Runtime;

/// <summary>The chip as the application sees it: power, reset, clocks, threads and the file system.</summary>
internal sealed class Esp32Chip : IChip, IFlash
{
    private const long BootUs = 1_000_000;

    // A sector erase and the file system's bookkeeping.
    private const int FlashWriteMs = 60;

    private readonly VirtualDeviceOptions _options;
    private readonly NetworkStack _stack;
    private Exception? _earlierError;
    private long _resetUs;
    private bool _clockIsSet;

    public Esp32Chip(Plant plant, BoardDescription board, VirtualDeviceOptions options)
    {
        _options = options;
        Scheduler = new Scheduler(options.Seed);
        Board = new BoardCircuit(plant, board, Scheduler);
        PinSet = new PinSet(this, options);
        _stack = new NetworkStack(this, options);
    }

    public Scheduler Scheduler { get; }

    public BoardCircuit Board { get; }

    public PinSet PinSet { get; }

    public VirtualFlash Files { get; } = new();

    public NetworkConditions Conditions { get; } = new();

    public Application? Application { get; private set; }

    public int Boots { get; private set; }

    public int Stalls { get; private set; }

    public int UnsafeStalls { get; private set; }

    public Exception? LastError => Scheduler.Unhandled ?? (Application?.LastError is { } error and not ThreadEndedException ? error : _earlierError);

    public ulong UptimeUs => (ulong)(Scheduler.NowUs - _resetUs + _options.UptimeAtResetMs * 1000);

    public long UtcTicks
    {
        get
        {
            _clockIsSet |= Conditions is { WifiUp: true, TimeServerUp: true };
            return _clockIsSet
                ? _options.StartTime.UtcTicks + Scheduler.NowUs * TimeSpan.TicksPerMicrosecond
                : DateTime.UnixEpoch.Ticks + (Scheduler.NowUs - _resetUs) * TimeSpan.TicksPerMicrosecond;
        }
    }

    public IPins Pins => PinSet;

    public IFlash Flash => this;

    public INetwork Network => _stack;

    /// <summary>A reset of the processors alone: the pins carry on as they were.</summary>
    public void Reset()
    {
        Halt();
        _resetUs = Scheduler.NowUs;
        Boots++;
        Application = new Application();
        Scheduler.Start(this, Application.Run, BootUs);
    }

    public void Halt()
    {
        _earlierError = LastError;
        Scheduler.EndAll();
        _stack.DropAll();
    }

    public void PowerOff()
    {
        Halt();
        Board.ReleasePins();
        PinSet.PowerOff();
        _clockIsSet = false;
    }

    /// <summary>Stops every thread for a time, and notes whether the application had made the power stage safe first.</summary>
    public void Stall(int milliseconds)
    {
        Stalls++;
        UnsafeStalls += Board.IsParked() ? 0 : 1;
        Scheduler.Stall(milliseconds);
    }

    public void Sleep(int milliseconds)
    {
        Scheduler.Sleep(milliseconds);
        _stack.Deliver();
    }

    public object StartThread(ThreadStart body) => Scheduler.Start(this, body.Invoke);

    public void AbortThread(object thread) => Scheduler.End((ChipThread)thread);

    public void Reboot()
    {
        Reset();
        throw new ThreadEndedException();
    }

    public byte[]? Read(string path) => Files.Read(path);

    public void Create(string path) => Files.Truncate(path);

    public void Write(string path, int position, byte[] bytes, int offset, int count)
    {
        Stall(FlashWriteMs);
        if (!Files.Program(path, position, bytes.AsSpan(offset, count)))
        {
            PowerOff();
            throw new ThreadEndedException();
        }
    }
}
