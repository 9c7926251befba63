using System.Text;

namespace Teg.VirtualEsp32;

/// <summary>The far end of the board's test port, and its jumper.</summary>
public sealed class TestPort
{
    private readonly StringBuilder _fromBoard = new();

    /// <summary>Fitted at reset, it selects test mode.</summary>
    public bool JumperFitted { get; set; }

    internal Queue<byte> ToBoard { get; } = new();

    public void Send(string text)
    {
        foreach (var part in Encoding.UTF8.GetBytes(text))
        {
            ToBoard.Enqueue(part);
        }
    }

    /// <summary>What the board has sent since the last call.</summary>
    public string Receive()
    {
        var text = _fromBoard.ToString();
        _fromBoard.Clear();
        return text;
    }

    internal void FromBoard(string text) => _fromBoard.Append(text);
}
