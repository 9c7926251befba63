namespace Teg.Physics.Dynamics;

/// <summary>A generator and its exchangers with their thermal masses. Electrically it is an EMF behind a resistance.</summary>
public interface IThermalPlant
{
    double EmfV { get; }

    double ResistanceOhm { get; }

    /// <summary>The hottest junction.</summary>
    double HotJunctionC { get; }

    double ColdJunctionC { get; }

    double HotOutC { get; }

    double ColdOutC { get; }

    /// <summary>Heat given to the coolant.</summary>
    double RejectedHeatW { get; }

    /// <summary>Advances at a constant current. Stable for any step, and for no coolant flow.</summary>
    void Advance(double elapsedS, double currentA, in ThermalInputs inputs);

    /// <summary>Jumps to the steady state.</summary>
    void Settle(double currentA, in ThermalInputs inputs);

    /// <summary>An independent plant in the same state, for looking ahead.</summary>
    IThermalPlant Copy();
}
