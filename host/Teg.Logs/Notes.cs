namespace Teg.Logs;

/// <summary>Collects what was corrected, assumed or ignored. Something that happens on many lines is said once, with a count.</summary>
internal sealed class Notes
{
    private readonly OrderedDictionary<(string File, string What), (long FirstLine, long Count)> _entries = [];

    public void Add(string note) => _entries.TryAdd(("", note), default);

    public void Count(string file, long line, string what) =>
        _entries[(file, what)] = _entries.TryGetValue((file, what), out var seen) ? (seen.FirstLine, seen.Count + 1) : (line, 1);

    public List<string> ToList() =>
    [
        .. _entries.Select(entry => entry.Value.Count switch
        {
            0 => entry.Key.What,
            1 => $"{entry.Key.File}, line {entry.Value.FirstLine}: {entry.Key.What}",
            var count => $"{entry.Key.File}, line {entry.Value.FirstLine} and {count - 1} more: {entry.Key.What}",
        }),
    ];
}
