namespace Teg.Simulation.Scenarios;

public enum StartState
{
    /// <summary>As after a long run at the best load and flow.</summary>
    Optimum,

    /// <summary>Hot and settled at open circuit, with the pumps at full flow.</summary>
    Open,

    /// <summary>Everything at the coolant's temperature, with the pumps at rest.</summary>
    Cold,
}
