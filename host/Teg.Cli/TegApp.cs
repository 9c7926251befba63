using System.CommandLine;
using System.CommandLine.Help;
using System.Runtime.InteropServices;
using Teg.Common;

namespace Teg.Cli;

/// <summary>Parses the command line, runs the command, and turns bad input into one line and status 2.</summary>
internal static class TegApp
{
    public static RootCommand CreateRoot()
    {
        var root = new RootCommand("Host for TegController thermoelectric generator units. New here? Try: teg demo");
        var commands = typeof(TegApp).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(TegCommand)))
            .Select(type => (TegCommand)Activator.CreateInstance(type)!);
        foreach (var command in commands.OrderBy(command => command.Name, StringComparer.Ordinal))
        {
            root.Add(command);
        }

        return root;
    }

    public static async Task<int> Run(string[] args, Terminal terminal, CancellationToken cancel = default)
    {
        // Without response files, a value that starts with @ stays a value.
        var parsed = CreateRoot().Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var command = parsed.CommandResult.Command as TegCommand;
        if (parsed.Errors.Count > 0)
        {
            var cause = parsed.UnmatchedTokens is [var stray, ..] ? $"unrecognised command or argument '{stray}'." : parsed.Errors[0].Message;
            return Refuse(terminal, $"{cause} See 'teg {(command == null ? "" : command.Name + " ")}--help'.");
        }

        if (command == null || parsed.Action != null)
        {
            return ShowHelpOrVersion(parsed, command, terminal);
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using var interrupt = command.StopsGracefully ? StopOn(PosixSignal.SIGINT, stop) : null;
        using var terminate = command.StopsGracefully ? StopOn(PosixSignal.SIGTERM, stop) : null;
        try
        {
            return await command.Run(parsed, terminal, stop.Token);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return ExitStatus.Done;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return Refuse(terminal, error.Message);
        }
    }

    private static int ShowHelpOrVersion(ParseResult parsed, TegCommand? command, Terminal terminal)
    {
        var status = parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
        if (command != null && parsed.Action is HelpAction)
        {
            terminal.Out.WriteLine("Examples:");
            foreach (var example in command.Examples)
            {
                terminal.Out.WriteLine("  " + example);
            }
        }

        return status;
    }

    // A second signal is left to end the process, in case the tidy stop hangs.
    private static PosixSignalRegistration StopOn(PosixSignal signal, CancellationTokenSource stop) =>
        PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = !stop.IsCancellationRequested;
            _ = stop.CancelAsync();
        });

    private static int Refuse(Terminal terminal, string message)
    {
        terminal.Error.WriteLine("teg: " + Terminal.Printable(message));
        return ExitStatus.BadInput;
    }
}
