namespace Teg.Web;

/// <summary>Register one as a singleton to change how the page presents this host.</summary>
public sealed record DashboardOptions
{
    /// <summary>A line shown at the top of every page, such as "Simulated units; time runs 20 times fast".</summary>
    public string? Notice { get; init; }
}
