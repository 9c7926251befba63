using Teg.Model.Messages;
using Teg.Web.Fleet;

namespace Teg.Web.Tests;

public sealed class PlainWordsTests
{
    [Fact]
    public void Every_state_has_its_own_reason()
    {
        ControlState?[] states = [null, .. Enum.GetValues<ControlState>().Cast<ControlState?>()];
        Assert.Distinct(states.Select(state => PlainWords.Of(state).Reason));
    }

    [Fact]
    public void Every_fault_is_explained_in_a_sentence() =>
        Assert.All(Enum.GetValues<Faults>().Except([Faults.None]),
            fault => Assert.EndsWith(".", Assert.Single(PlainWords.Of(fault)).Text, StringComparison.Ordinal));
}
