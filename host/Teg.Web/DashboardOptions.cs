namespace Teg.Web;

/// <summary>Register one as a singleton to change how the page presents this host.</summary>
public sealed record DashboardOptions
{
    /// <summary>A line shown at the top of every page, such as "Simulated units; time runs 20 times fast".</summary>
    public string? Notice { get; init; }

    /// <summary>The ID of a unit whose model and calibration the fleet page shows; a fleet of one shows its own.</summary>
    public string? FeaturedUnit { get; init; }
}
