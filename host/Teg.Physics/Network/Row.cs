using Teg.Physics.Parts.Modules;

namespace Teg.Physics.Network;

/// <summary>The modules of one row of one layer, between the walls of its two exchangers.</summary>
internal sealed class Row(int copies)
{
    private Affine _hotJunction;
    private Affine _coldJunction;

    /// <summary>How many such rows the layers put in series.</summary>
    public int Copies { get; } = copies;

    public Thermopile Pile { get; set; }

    public double CurrentA { get; set; }

    public double HotK { get; set; }

    public double ColdK { get; set; }

    /// <summary>Heat from the hot wall, as of the last <see cref="Linearise"/>.</summary>
    public Affine HeatIn { get; private set; }

    /// <summary>Heat to the cold wall.</summary>
    public Affine HeatOut { get; private set; }

    public double EmfV => Copies * Pile.SeebeckVPerK * (HotK - ColdK);

    public double ResistanceOhm => Copies * Pile.ResistanceOhm;

    public double VoltageV => EmfV - CurrentA * ResistanceOhm;

    /// <summary>The most that pumped heat can add to the resistance, which it does when the heat input is fixed.</summary>
    public double MaxPeltierOhm => ResistanceOhm * Pile.Zt(0.5 * (HotK + ColdK));

    /// <summary>
    /// Eliminates the junctions. At a given current their two heat balances are linear; an implicit time step
    /// adds each junction's heat capacity over the step as a conductance to its earlier temperature.
    /// </summary>
    public void Linearise(StageSide hot, StageSide cold, double perSecond)
    {
        var (pile, k) = (Pile, Pile.ConductanceWPerK);
        var peltier = pile.SeebeckVPerK * CurrentA;
        var (hotStore, coldStore) = (hot.JunctionJPerK * perSecond, cold.JunctionJPerK * perSecond);

        // Heat in = a Th - k Tc - hotSource;  heat out = k Th - b Tc + coldSource.
        var (a, b) = (k + peltier + hotStore, k - peltier + coldStore);
        var hotSource = Square(CurrentA) * pile.HotOhm + hotStore * HotK;
        var coldSource = Square(CurrentA) * pile.ColdOhm + coldStore * ColdK;
        var (rh, rc) = (hot.SolidKPerW, cold.SolidKPerW);
        var (hotDrive, coldDrive) = (new Affine(1, 0, rh * hotSource), new Affine(0, 1, rc * coldSource));
        var inverse = 1 / ((1 + rh * a) * (1 + rc * b) - rh * rc * k * k);
        _hotJunction = inverse * ((1 + rc * b) * hotDrive + rh * k * coldDrive);
        _coldJunction = inverse * (rc * k * hotDrive + (1 + rh * a) * coldDrive);
        HeatIn = a * _hotJunction + -k * _coldJunction + -hotSource;
        HeatOut = k * _hotJunction + -b * _coldJunction + coldSource;
    }

    /// <returns>How far the junctions moved, in kelvin.</returns>
    public double MoveJunctions(double hotWallK, double coldWallK)
    {
        var (hotK, coldK) = (_hotJunction.At(hotWallK, coldWallK), _coldJunction.At(hotWallK, coldWallK));
        var movedK = Abs(hotK - HotK) + Abs(coldK - ColdK);
        (HotK, ColdK) = (hotK, coldK);
        return movedK;
    }

    public void CopyFrom(Row other) => (Pile, CurrentA, HotK, ColdK) = (other.Pile, other.CurrentA, other.HotK, other.ColdK);
}
