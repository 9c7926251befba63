using Teg.Model.Messages;

namespace Teg.Telemetry;

/// <summary>Which topics an account may use.</summary>
internal sealed class TopicRules(Account account)
{
    public const string HomeAssistantStatus = "homeassistant/status";

    private readonly string _ownPrefix = Topics.For(account.Name, "");
    private readonly string _command = Topics.For(account.Name, Topics.Command);
    private readonly string _telemetry = Topics.For(account.Name, Topics.Telemetry);

    private bool IsUnit => account.Role == AccountRole.Unit;

    public bool MayPublish(string topic) =>
        IsUnit ? IsOwn(topic) && topic != _command && !topic.AsSpan().ContainsAny('+', '#') : topic == HomeAssistantStatus;

    public bool MaySubscribe(string filter) => !IsUnit || IsOwn(filter);

    /// <summary>Few topics may be retained, which bounds the memory that an account can make the broker hold.</summary>
    public bool MayRetain(string topic) => !IsUnit || topic.AsSpan(_ownPrefix.Length) is Topics.Status or Topics.Settings;

    public bool Hears(string filter, string leaf) => !IsUnit || HostSubscriptions.Matches(_ownPrefix + leaf, filter);

    public bool IsTelemetry(string topic) => topic == _telemetry;

    private bool IsOwn(string topic) => topic.StartsWith(_ownPrefix, StringComparison.Ordinal);
}
