namespace Teg.Model.Json;

public enum JsonKind
{
    Null,
    Flag,
    Number,
    Text,
    List,
    Map,
}
