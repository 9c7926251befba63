namespace Teg.Telemetry;

/// <summary>Host code's way onto the broker, whether embedded or outside.</summary>
public interface IMessageBus
{
    /// <summary>Raised after each reconnection to an outside broker, which may have forgotten retained messages.</summary>
    event Action? Connected;

    /// <summary>Does nothing while the broker is out of reach.</summary>
    Task Publish(string topic, string payload, bool retain = false);

    /// <summary>Calls the handler with topic and payload, in every process, for as long as the server runs.</summary>
    Task Subscribe(string topicFilter, Func<string, string, Task> handler);
}
