using Teg.Model.Messages;

namespace Teg.Firmware.Esp32.Sensing;

/// <summary>Slow work of which one piece is done on each tick.</summary>
internal interface ITurn
{
    /// <summary>Called a tick ahead of <see cref="Take"/>, to start a conversion.</summary>
    void Prepare();

    void Take(Readings readings);
}
