using System.CommandLine;

namespace FlowShopMip.Cli;

/// <summary>A command that works on one instance file.</summary>
internal abstract class InstanceCommand : Subcommand
{
    private readonly Lazy<InstanceOptions> options;
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];

    protected InstanceCommand(string name, string summary, params string[] examples)
        : base(name, summary, examples)
    {
        PathOf = Command.Argument(
            "FILE",
            "The instance: JSON, a table in text or a workbook, or a benchmark file such as Taillard's"
        );
        options = new(() => new(Command));
    }

    protected Func<ParseResult, string> PathOf { get; }

    /// <summary>What reading left out or assumed. People have been told already, so these are for results.</summary>
    protected IReadOnlyList<string> ReadingNotes => notes;

    /// <summary>Why the file may mean another shop than was read. People have been told of these too.</summary>
    protected IReadOnlyList<string> ReadingWarnings => warnings;

    /// <summary>The report, with the notes and warnings from reading.</summary>
    protected Report WithRemarks(Report report) => report.WithReadingNotes(notes).WithWarnings(warnings);

    /// <summary>Called last in a constructor, so that help lists the command's own options first.</summary>
    protected void AcceptInstanceOptions() => _ = options.Value;

    /// <summary>The files that describe the shop, which no output may replace.</summary>
    protected string[] InputsOf(ParseResult line, Session session) =>
        [PathOf(line), .. options.Value.Read(line, session).OtherFiles];

    /// <summary>The time limit, for a command that has one, holds for this file and for all that follow.</summary>
    protected Instance ReadInstance(ParseResult line, Session session, TimeSpan? timeLimit = null)
    {
        if (timeLimit is { } limit)
        {
            session.LimitFiles(limit);
        }

        var given = options.Value.Read(line, session) with
        {
            Warn = note => Note(session, note),
            OnWarning = warning => Warn(session, warning),
        };
        return session.Files.ReadInstance(PathOf(line), given);
    }

    /// <summary>
    /// --sheet and --decimal describe the instance's file, so only --hidden-rows, --dates and --strict apply here.
    /// </summary>
    protected Schedule ReadSchedule(ParseResult line, Session session, string file, Instance instance)
    {
        var given = options.Value.Read(line, session);
        return session.Files.ReadSchedule(
            file,
            instance,
            new()
            {
                HiddenRows = given.HiddenRows,
                Dates = given.Dates,
                Warn = note => Note(session, $"{file}: {note}"),
                OnWarning = warning => Warn(session, $"{file}: {warning}"),
                Strict = given.Strict,
            }
        );
    }

    private void Note(Session session, string note)
    {
        notes.Add(note);
        session.Terminal.Note(note);
    }

    private void Warn(Session session, string warning)
    {
        warnings.Add(warning);
        session.Terminal.Warn(warning);
    }
}
