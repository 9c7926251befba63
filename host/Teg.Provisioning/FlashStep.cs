namespace Teg.Provisioning;

/// <param name="NanoffArgs">Empty for a step that the host does alone.</param>
public sealed record FlashStep(string Description, IReadOnlyList<string> NanoffArgs)
{
    /// <summary>What to do before nanoff runs, or instead of it.</summary>
    internal Func<FlashRun, Task> Prepare { get; init; } = _ => Task.CompletedTask;
}
