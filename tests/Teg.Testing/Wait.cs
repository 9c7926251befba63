using System.Diagnostics;

namespace Teg.Testing;

public static class Wait
{
    /// <summary>Polls until the condition holds. The deadline only ends a failing test, so it is generous.</summary>
    public static async Task Until(Func<Task<bool>> condition, string what, int timeoutS = 120)
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            if (clock.Elapsed.TotalSeconds > timeoutS)
            {
                throw new TimeoutException($"waited {timeoutS} s for {what}");
            }

            await Task.Delay(25);
        }
    }

    public static Task Until(Func<bool> condition, string what, int timeoutS = 120) =>
        Until(() => Task.FromResult(condition()), what, timeoutS);
}
