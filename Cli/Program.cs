using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace FlowShopMip.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        Rehearsal.Start();
        Native.SurviveFileSizeLimit();
        using var session = new Session(Terminal.OfProcess());
        var code = Run(arguments, session);
        if (FlowShop.IsBusy)
        {
            Native.ExitAtOnce(code);
        }

        return code;
    }

    internal static int Run(string[] arguments, Session session)
    {
        // Declaring the options of the other commands would take a tenth of a short run.
        var named = Subcommands
            .All()
            .FirstOrDefault(subcommand => subcommand.Command.Name == arguments.FirstOrDefault());
        Subcommand[] subcommands = named is null ? [.. Subcommands.All()] : [named];
        var root = new RootCommand("Schedules flow shops, and proves how good the schedule is.");
        Array.ForEach(subcommands, subcommand => root.Add(subcommand.Command));

        // A job or a file may start with @.
        var parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new() { ResponseFileTokenReplacer = null }
        );
        var chosen = Array.Find(subcommands, subcommand => subcommand.Command == parsed.CommandResult.Command);
        try
        {
            if (parsed.Action is ParseErrorAction || (chosen is null && parsed.Action is null))
            {
                throw new InputException(Complaint(parsed, chosen));
            }

            var code = parsed.Action is null
                ? Answer(chosen!, parsed, session)
                : Explain(parsed, chosen is null ? subcommands : [chosen], session);
            session.Terminal.Flush();
            return code == ExitCode.Contradiction ? code
                : session.Stop.IsCancellationRequested ? ExitCode.Interrupted
                : session.Terminal.HasLostOutput ? ExitCode.BadInput
                : code;
        }
        catch (OperationCanceledException) when (session.Stop.IsCancellationRequested)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception error)
            when (error
                    is InputException
                        or ContradictionException
                        or OutOfMemoryException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            session.Terminal.Tell(
                error is OutOfMemoryException
                    ? "error: Out of memory. Lower --memory-limit."
                    : $"error: {error.Message}"
            );
            return error is ContradictionException ? ExitCode.Contradiction
                : session.Stop.IsCancellationRequested ? ExitCode.Interrupted
                : ExitCode.BadInput;
        }
    }

    private static int Answer(Subcommand chosen, ParseResult parsed, Session session)
    {
        try
        {
            return chosen.Run(parsed, session);
        }
        catch (StillReadingException unread)
        {
            chosen.JsonWithoutInput(parsed)?.WithReadingNotes([unread.Message]).WriteJson(session.Terminal.Output);
            session.Terminal.Tell($"error: {unread.Message}");
            return ExitCode.NoSchedule;
        }
    }

    private static string Complaint(ParseResult parsed, Subcommand? chosen)
    {
        var command = parsed.CommandResult.Command;
        var names = chosen is null
            ? command.Subcommands.Select(known => known.Name)
            : command.Options.Select(known => known.Name);
        var unknown = parsed
            .Tokens.Select(token => token.Value)
            .FirstOrDefault(token =>
                (chosen is null || token.StartsWith("--", StringComparison.Ordinal)) && !names.Contains(token)
            );
        var cause = unknown is null
            ? string.Join(" ", parsed.Errors.Select(error => error.Message))
            : $"There is no {(chosen is null ? "command" : "option")} '{unknown}'. Did you mean '{Names.Nearest(unknown, names)}'?";
        return $"{cause} See: flowshop {(chosen is null ? "" : command.Name + " ")}--help";
    }

    private static int Explain(ParseResult parsed, Subcommand[] subcommands, Session session)
    {
        var code = parsed.Invoke(new() { Output = session.Terminal.Output, EnableDefaultExceptionHandler = false });
        if (parsed.Action is HelpAction)
        {
            session.Terminal.Line("Examples:");
            foreach (
                var example in subcommands.SelectMany(subcommand =>
                    subcommand.Examples.Take(subcommands.Length == 1 ? int.MaxValue : 1)
                )
            )
            {
                session.Terminal.Line($"  flowshop {example}");
            }
        }

        return code;
    }
}
