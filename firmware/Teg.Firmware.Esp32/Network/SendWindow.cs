using System.Collections;
using nanoFramework.M2Mqtt.Messages;
using Teg.Firmware.Esp32.Telemetry;

namespace Teg.Firmware.Esp32.Network;

/// <summary>The messages that the broker has not yet acknowledged. The client's queue has no bound, so this is it.</summary>
internal sealed class SendWindow(Backlog backlog)
{
    public const int Size = 4;

    /// <summary>For a message that is not telemetry.</summary>
    public const long NoReceipt = long.MaxValue;

    private const int AnswerTimeoutMs = 30000;
    private const int Answered = -1;

    private readonly int[] _ids = new int[Size];
    private readonly long[] _receipts = new long[Size];

    // An answer can come before Publish has returned its ID, so answers wait here.
    private readonly ArrayList _answers = new();
    private int _first;
    private int _count;
    private long _progressMs;

    public bool IsFull => _count == Size;

    public void Add(ushort id, long receipt)
    {
        _progressMs = _count == 0 ? Uptime.NowMs() : _progressMs;
        var slot = (_first + _count++) % Size;
        _ids[slot] = id;
        _receipts[slot] = receipt;
    }

    public void OnPublished(object sender, MqttMsgPublishedEventArgs answer)
    {
        // When the client gives a message up, the timeout ends the connection and it is sent again.
        if (answer.IsPublished)
        {
            lock (_answers)
            {
                _answers.Add(answer);
            }
        }
    }

    /// <summary>Passes the acknowledgements on in order; false if the broker has stopped answering.</summary>
    public bool Collect(long nowMs)
    {
        MarkAnswered();
        for (; _count > 0 && _ids[_first] == Answered; _count--)
        {
            if (_receipts[_first] != NoReceipt)
            {
                backlog.Acknowledge(_receipts[_first]);
            }

            _first = (_first + 1) % Size;
            _progressMs = nowMs;
        }

        return _count == 0 || nowMs - _progressMs < AnswerTimeoutMs;
    }

    private void MarkAnswered()
    {
        lock (_answers)
        {
            for (var i = 0; i < _answers.Count; i++)
            {
                var id = ((MqttMsgPublishedEventArgs)_answers[i]!).MessageId;
                for (var slot = 0; slot < Size; slot++)
                {
                    _ids[slot] = _ids[slot] == id ? Answered : _ids[slot];
                }
            }

            _answers.Clear();
        }
    }
}
