namespace Teg.Calibration.Data;

/// <summary>
/// Averages the noise out of the model's slow inputs and keeps their steps (Lee's sigma filter). Left in, the
/// noise would look like changes to which the generator does not respond, and bias its response towards zero.
/// </summary>
internal static class InputSmoother
{
    private const int Reach = 4;
    private const double Sigmas = 5;

    // Scatter beyond these shares of a signal's peak is taken for real changes between operating points.
    private const double MostTemperatureNoise = 0.01;
    private const double MostFlowNoise = 0.04;

    public static void Apply(SampleTable table)
    {
        Smooth(table, Signal.HotIn, MostTemperatureNoise);
        Smooth(table, Signal.ColdIn, MostTemperatureNoise / 4);
        Smooth(table, Signal.Flow, MostFlowNoise);
        Smooth(table, Signal.HotFlow, MostFlowNoise);
    }

    private static void Smooth(SampleTable table, Signal signal, double mostNoise)
    {
        var raw = table[signal].ToArray();
        var sigma = Robust.MedianToSigma * Robust.Quantile(raw.Length - 2, k => Math.Abs(raw[k] - 2 * raw[k + 1] + raw[k + 2]), 0.5) / Math.Sqrt(6);
        if (raw.Length < 10 * Reach || !(sigma < mostNoise * table.Peak(signal)))
        {
            return;
        }

        var smooth = table[signal];
        for (var k = 0; k < raw.Length; k++)
        {
            double sum = raw[k];
            var reach = 1;
            for (; reach <= Reach && k >= reach && k + reach < raw.Length; reach++)
            {
                if (!(Math.Abs(raw[k - reach] - raw[k]) < Sigmas * sigma && Math.Abs(raw[k + reach] - raw[k]) < Sigmas * sigma))
                {
                    break;
                }

                sum += (double)raw[k - reach] + raw[k + reach];
            }

            smooth[k] = (float)(sum / (2 * reach - 1));
        }
    }
}
