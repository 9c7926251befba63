using Teg.Model.Settings;

namespace Teg.Model.Tests;

/// <summary>The full heat balances solved by relaxation and searched over load, sharing no step with the model under test.</summary>
internal sealed class ExactGenerator(ModelSettings p, double hotInC, double coldInC, double flowKgS)
{
    public double PowerW(double loadOhm)
    {
        var coldKPerW = p.ColdKPerW + p.ColdFilmKPerW * Math.Pow(p.RefFlowKgS / flowKgS, p.FilmExponent) + 1 / (2 * flowKgS * p.CoolantJPerKgK);
        double hotK = hotInC + 273.15, coldK = coldInC + 273.15, currentA = 0;
        var damping = 0.3 / (1 + 2 * (p.HotKPerW + coldKPerW) / p.TegKPerW);
        for (var pass = 0; pass < 30 / damping; pass++)
        {
            currentA = p.SeebeckVPerK * (hotK - coldK) / (p.ResistanceOhm + loadOhm);
            var conductedW = (hotK - coldK) / p.TegKPerW;
            var halfJouleW = p.ResistanceOhm * currentA * currentA / 2;
            var heatInW = conductedW + p.SeebeckVPerK * hotK * currentA - halfJouleW;
            var heatOutW = conductedW + p.SeebeckVPerK * coldK * currentA + halfJouleW;
            hotK += damping * (hotInC + 273.15 - p.HotKPerW * heatInW - hotK);
            coldK += damping * (coldInC + 273.15 + coldKPerW * heatOutW - coldK);
        }

        return currentA * currentA * loadOhm;
    }

    public double BestLoadOhm()
    {
        double low = 0.5 * p.ResistanceOhm, high = 4 * p.ResistanceOhm;
        while (high - low > 1e-4 * low)
        {
            var third = (high - low) / 3;
            (low, high) = PowerW(low + third) < PowerW(high - third) ? (low + third, high) : (low, high - third);
        }

        return low;
    }
}
