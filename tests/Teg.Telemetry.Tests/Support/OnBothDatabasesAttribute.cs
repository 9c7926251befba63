using System.Reflection;
using Xunit.Sdk;
using Xunit.v3;

namespace Teg.Telemetry.Tests;

/// <summary>Runs a theory once for each kind of <see cref="Stores"/>.</summary>
public sealed class OnBothDatabasesAttribute : DataAttribute
{
    public override ValueTask<IReadOnlyCollection<ITheoryDataRow>> GetData(MethodInfo testMethod, DisposalTracker disposalTracker) =>
        new([new TheoryDataRow(Stores.Sqlite), new TheoryDataRow(Stores.Postgres)]);

    public override bool SupportsDiscoveryEnumeration() => true;
}
