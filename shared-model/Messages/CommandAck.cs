using Teg.Model.Json;

namespace Teg.Model.Messages;

/// <summary>One message on <c>teg/ID/ack</c>: a command was carried out, or was refused for the reason given.</summary>
public sealed class CommandAck(int id, string? refusal)
{
    /// <summary>The command's ID; 0 if it could not be read.</summary>
    public readonly int Id = id;
    public readonly string? Refusal = refusal;

    /// <exception cref="BadDataException">Names the key at fault.</exception>
    public static CommandAck Read(JsonItem map)
    {
        var id = map.RequireWhole("id");
        return id is >= 0 and <= int.MaxValue
            ? new CommandAck((int)id, map.Require("ok", JsonKind.Flag).Flag ? null : map.Require("reason", JsonKind.Text).Text)
            : throw new BadDataException("id is out of range");
    }

    public string ToJson()
    {
        var json = new JsonWriter().BeginMap().Whole("id", Id).Flag("ok", Refusal == null);
        return (Refusal == null ? json : json.Text("reason", Refusal)).EndMap().ToString();
    }
}
