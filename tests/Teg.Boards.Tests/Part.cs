using nietras.SeparatedValues;

namespace Teg.Boards.Tests;

/// <summary>A row of a parts list.</summary>
/// <param name="BoardKeys">The keys of the board file that hold this part's value.</param>
internal sealed record Part(string Reference, int Quantity, string Value, string BoardKeys)
{
    public double Number => Value.StartsWith("0x", StringComparison.Ordinal)
        ? Convert.ToInt32(Value, 16)
        : Netlist.Number(Value.Replace("M", "meg", StringComparison.Ordinal));

    public static Dictionary<string, Part> ListOf(string board)
    {
        using var csv = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(BoardDesign.Text(board, BoardDesign.Parts));
        return csv.Enumerate(row => new Part(row["reference"].ToString(), row["quantity"].Parse<int>(), row["value"].ToString(), row["board_keys"].ToString()))
            .ToDictionary(part => part.Reference);
    }
}
