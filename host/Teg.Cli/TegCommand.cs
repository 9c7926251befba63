using System.CommandLine;

namespace Teg.Cli;

/// <summary>
/// A top-level command. Every concrete subclass is found and listed by <see cref="TegApp"/>;
/// it adds its options in its constructor and throws <see cref="Common.InputException"/> on bad input.
/// </summary>
internal abstract class TegCommand : Command
{
    protected TegCommand(string name, string summary, params string[] examples)
        : base(name, summary)
    {
        Examples = examples;
    }

    public IReadOnlyList<string> Examples { get; }

    /// <returns>An <see cref="ExitStatus"/>.</returns>
    public abstract Task<int> Run(ParseResult args, Terminal terminal, CancellationToken cancel);

    /// <summary>True for a command that watches its token and ends tidily on Ctrl+C; others are simply ended.</summary>
    public virtual bool StopsGracefully => false;

    protected void AddOptions(params IEnumerable<Option> options)
    {
        foreach (var option in options)
        {
            Add(option);
        }
    }
}
