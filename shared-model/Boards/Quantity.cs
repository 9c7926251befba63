namespace Teg.Model.Boards;

public enum Quantity
{
    Voltage,
    Current,
    Power,
    Temperature,
    Flow,
}
