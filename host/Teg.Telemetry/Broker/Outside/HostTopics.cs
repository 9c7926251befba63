using Teg.Model.Messages;

namespace Teg.Telemetry;

/// <summary>Topics that host processes use among themselves. No unit ID starts with an underscore.</summary>
internal static class HostTopics
{
    /// <summary>A session's retained will, followed by its client ID. The payload names the process that held it.</summary>
    public const string Gone = Topics.Root + "/_host/gone/";

    /// <summary>Followed by a client ID. What a session publishes here comes back behind all that was queued for it.</summary>
    public const string Marker = Topics.Root + "/_host/marker/";

    public static string OfAllUnits(string leaf) => Topics.For("+", leaf);
}
