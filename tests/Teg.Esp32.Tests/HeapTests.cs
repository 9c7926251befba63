using Teg.Esp32.Tests.Support;
using Teg.Firmware.Core;
using Teg.Firmware.Esp32;
using Teg.Model.Messages;
using Teg.Testing.Device;

namespace Teg.Esp32.Tests;

public class HeapTests(ITestOutputHelper output)
{
    private const int BudgetBytes = 40_000;

    [Theory]
    [InlineData(Rig.Devkit)]
    [InlineData(Rig.Oven)]
    public async Task The_live_heap_stays_within_budget_online_and_with_full_queues(string board)
    {
        using var rig = new Rig(board, online: true).Start();
        await rig.SendSettings(id: 1, version: 1, unit => unit.Model.ResistanceOhm *= 1.1);
        AssertWithinBudget(rig, "online");

        rig.Device.Network.WifiUp = false;
        rig.Device.Run(960);
        AssertWithinBudget(rig, "offline");
    }

    [Fact]
    public void Objects_and_arrays_are_sized_in_blocks()
    {
        var heap = DeviceHeap.Measure(new object[] { new Outputs(), new byte[100] }, typeof(Outputs).Assembly);
        Assert.Equal(((1 + typeof(Outputs).GetFields().Length) * 12, 120, 48), (heap[nameof(Outputs)], heap["Byte[]"], heap["Object[]"]));
    }

    private void AssertWithinBudget(Rig rig, string when)
    {
        var heap = DeviceHeap.Measure(rig.Device.Chip.Application, typeof(Application).Assembly, typeof(Controller).Assembly, typeof(Outputs).Assembly);
        var summary = $"{rig.Board.Name} {when}: {heap.Values.Sum()} bytes; most in {string.Join(", ", heap.OrderByDescending(type => type.Value).Take(8))}";
        output.WriteLine(summary);
        Assert.True(heap.Values.Sum() < BudgetBytes, summary);
    }
}
