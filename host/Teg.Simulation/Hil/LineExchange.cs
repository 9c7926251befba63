using System.Diagnostics;
using System.Text.Json;
using Teg.Firmware.Esp32.Lockstep;

namespace Teg.Simulation.Hil;

/// <summary>
/// Gets the answer to a line over a link that may damage, lose or repeat lines, or vanish for a while. Sending again is
/// safe, because a board answers a repeated line without acting on it.
/// </summary>
/// <param name="patience">How long to go without a usable answer before giving the board up.</param>
internal sealed class LineExchange(ILineLink link, TimeSpan patience)
{
    private const string DamagedRequest = "checksum";

    private static readonly TimeSpan ReopenEvery = TimeSpan.FromMilliseconds(200);

    public int Retries { get; private set; }

    /// <param name="answers">Tells this line's answer from a late one to an earlier line.</param>
    /// <exception cref="BoardException">No answer came, or the run was cancelled.</exception>
    public JsonElement Ask(string json, TimeSpan timeout, Func<JsonElement, bool> answers, CancellationToken cancel)
    {
        var line = LineChecksum.Append(json);
        var startedAt = Stopwatch.GetTimestamp();
        var (trouble, lost) = ("", false);
        do
        {
            if (cancel.IsCancellationRequested)
            {
                throw new BoardException("the run was interrupted", isGone: true);
            }

            try
            {
                if (lost)
                {
                    cancel.WaitHandle.WaitOne(ReopenEvery);
                    link.Reopen();
                    lost = false;
                }

                link.Send(line);
                if (Await(timeout, answers, ref trouble) is { } answer)
                {
                    return answer;
                }
            }
            catch (IOException error)
            {
                (trouble, lost) = ($"the port was lost ({error.Message.TrimEnd('.')}); is the cable plugged in?", true);
            }

            Retries += lost ? 0 : 1;
        }
        while (Stopwatch.GetElapsedTime(startedAt) < patience);

        throw new BoardException($"no answer for {patience.TotalSeconds:G3} s: {trouble}", isGone: true);
    }

    private JsonElement? Await(TimeSpan timeout, Func<JsonElement, bool> answers, ref string trouble)
    {
        var startedAt = Stopwatch.GetTimestamp();
        while (link.Receive(timeout - Stopwatch.GetElapsedTime(startedAt)) is { } line)
        {
            if (Decode(line) is not { } answer)
            {
                trouble = "every line was garbled; check the baud rate and the wiring";
                return null;
            }

            if (answers(answer))
            {
                return answer;
            }
        }

        trouble = "the board is silent; is it powered, wired and in test mode?";
        return null;
    }

    // Null where the line, or the one that it answers, was damaged on the way.
    private static JsonElement? Decode(string line)
    {
        try
        {
            return LineChecksum.Verify(line) is { } text && JsonElement.Parse(text) is { ValueKind: JsonValueKind.Object } answer
                && !(answer.TryGetProperty(LockstepSession.ErrorKey, out var error) && error.ToString().Contains(DamagedRequest, StringComparison.Ordinal))
                    ? answer
                    : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
