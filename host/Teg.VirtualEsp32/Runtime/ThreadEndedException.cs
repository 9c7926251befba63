namespace Teg.VirtualEsp32.Runtime;

/// <summary>Unwinds a chip thread that was aborted or lost its power. Every later call to the chip throws it again.</summary>
internal sealed class ThreadEndedException() : Exception("the thread has been ended");
