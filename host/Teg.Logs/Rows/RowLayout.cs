namespace Teg.Logs.Rows;

/// <summary>What all rows of one log share, so that each holds only the values that the log has.</summary>
internal sealed class RowLayout
{
    private readonly int[] _slots = new int[Quantity.Count];

    public RowLayout(IEnumerable<Quantity> quantities, TimeKind timeKind)
    {
        Quantities = [.. quantities.Distinct().OrderBy(quantity => quantity.Index)];
        TimeKind = timeKind;
        Array.Fill(_slots, -1);
        for (var slot = 0; slot < Quantities.Count; slot++)
        {
            _slots[Quantities[slot].Index] = slot;
        }
    }

    public IReadOnlyList<Quantity> Quantities { get; }

    public TimeKind TimeKind { get; }

    /// <summary>The time at which <see cref="LogRow.TimeS"/> is zero.</summary>
    public long OriginTicks { get; set; }

    /// <returns>-1 if the log lacks the quantity.</returns>
    public int SlotOf(Quantity quantity) => _slots[quantity.Index];
}
