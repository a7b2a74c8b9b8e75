using System.Collections.Concurrent;
using System.CommandLine;

namespace FlowShopMip.Cli;

/// <summary>A command that works on one instance file.</summary>
internal abstract class InstanceCommand : Subcommand
{
    private readonly Lazy<InstanceOptions> options;
    private readonly ConcurrentQueue<string> notes = [];

    protected InstanceCommand(string name, string summary, params string[] examples)
        : base(name, summary, examples)
    {
        PathOf = Command.Argument("FILE", "The instance: JSON, CSV, TSV, xlsx, or a Taillard, VRF or FJSPLIB file");
        options = new(() => new(Command));
    }

    protected Func<ParseResult, string> PathOf { get; }

    /// <summary>What reading left out or assumed. People have been told already, so these are for results.</summary>
    protected string[] ReadingNotes => [.. notes];

    /// <summary>Called last in a constructor, so that help lists the command's own options first.</summary>
    protected void AcceptInstanceOptions() => _ = options.Value;

    /// <summary>The time limit, for a command that has one, holds for this file and for all that follow.</summary>
    protected Instance ReadInstance(ParseResult line, Session session, TimeSpan? timeLimit = null)
    {
        session.Files.Limit = timeLimit ?? session.Files.Limit;
        return Read(PathOf(line), options.Value.Read(line, session), session, InstanceFile.Read);
    }

    /// <summary>--sheet and --decimal describe the instance's file, so only --hidden-rows applies here.</summary>
    protected Schedule ReadSchedule(ParseResult line, Session session, string file, Instance instance) =>
        Read(
            file,
            options.Value.Read(line, session),
            session,
            (path, given) =>
                ResultFile.ReadSchedule(
                    path,
                    instance,
                    new() { HiddenRows = given.HiddenRows, Warn = note => given.Warn?.Invoke($"{path}: {note}") }
                )
        );

    protected SolveResult WithReadingNotes(SolveResult result) =>
        result with
        {
            Notes = [.. ReadingNotes, .. result.Notes],
        };

    private T Read<T>(string file, ReadOptions given, Session session, Func<string, ReadOptions, T> read)
    {
        var told = notes.Count;
        try
        {
            // A reader that is left behind must not print into the answer, so its notes are gathered first.
            return session.Files.Read(file, path => read(path, given with { Warn = notes.Enqueue }));
        }
        finally
        {
            Array.ForEach(ReadingNotes[told..], note => given.Warn?.Invoke(note));
        }
    }
}
