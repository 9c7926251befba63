namespace Teg.Physics.Parts;

internal enum CascadeFeed
{
    HotOutlet,
    MergedOutlets,
}
