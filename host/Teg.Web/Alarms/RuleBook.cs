using Teg.Common;
using Teg.Telemetry;
using Teg.Web.Fleet;

namespace Teg.Web.Alarms;

/// <summary>The fleet's alarm rules: one record, so that any process can change it whole.</summary>
internal sealed class RuleBook(TelemetryStore store)
{
    private const string Kind = "alarm_rules";
    private const string Key = "all";
    private const int MostRules = 200;

    private static readonly AlarmRule[] Defaults =
    [
        new() { Id = "no-data", Name = "No data", Kind = AlarmKind.NoData, DelayS = 300 },
        new() { Id = "fault", Name = "Fault", Kind = AlarmKind.Fault, DelayS = 5 },
    ];

    public IReadOnlyList<AlarmRule> All() => store.Records.Get<AlarmRule[]>(Kind, "", Key)?.Value ?? Defaults;

    public AlarmRule Add(AlarmRule rule)
    {
        var added = Checked(rule) with { Id = Guid.CreateVersion7().ToString("N") };
        Change(rules =>
            rules.Length < MostRules ? [.. rules, added] : throw new InputException($"there are already {MostRules} rules, which is the limit"));
        return added;
    }

    public AlarmRule Replace(string id, AlarmRule rule)
    {
        var replacement = Checked(rule) with { Id = id };
        Change(rules => [.. Holding(rules, id).Select(each => each.Id == id ? replacement : each)]);
        return replacement;
    }

    public void Delete(string id) => Change(rules => [.. Holding(rules, id).Where(each => each.Id != id)]);

    private static AlarmRule[] Holding(AlarmRule[] rules, string id) =>
        rules.Any(rule => rule.Id == id) ? rules : throw new NotFoundException($"there is no alarm rule '{id}'");

    private AlarmRule Checked(AlarmRule rule)
    {
        rule.Check();
        return rule.Unit == null || store.Units.Find(rule.Unit) != null ? rule : throw new InputException($"there is no unit '{rule.Unit}'");
    }

    private void Change(Func<AlarmRule[], AlarmRule[]> change)
    {
        StoredRecord<AlarmRule[]>? stored;
        do
        {
            stored = store.Records.Get<AlarmRule[]>(Kind, "", Key);
        }
        while (!store.Records.TryPut(Kind, "", Key, change(stored?.Value ?? Defaults), stored?.Revision ?? 0));
    }
}
