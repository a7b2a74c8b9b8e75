using System.CommandLine;
using FlowShopMip.Experiments;
using static System.FormattableString;

namespace FlowShopMip.Cli;

internal sealed class StudyCommand : RowsCommand
{
    private readonly Func<ParseResult, string> subject;
    private readonly Func<ParseResult, string[]> methods;
    private readonly Func<ParseResult, string?> orders;
    private readonly Func<ParseResult, bool> full;
    private readonly Func<ParseResult, string?> output;
    private readonly Func<ParseResult, (int, int)?> shard;
    private readonly RunOptions run;
    private readonly InstanceOptions instances;

    public StudyCommand()
        : base(
            "study",
            "Repeats a paper's experiment, or runs methods over a folder of instances",
            "study wang-cheng",
            "study instances --methods auto,heu --output rows.csv --report study.html",
            "study lee-kim --full --shard 3/40 --output rows-3.csv"
        )
    {
        subject = Command.Argument("NAME|DIR", "liao-tsai, wang-cheng, lo-chen-chang, lee-kim or jafari; or a folder");
        methods = Command.Words("--methods", "For a folder [default: auto and the constructive heuristics]");
        orders = Command.Text(
            "--orders",
            "FILE",
            "For a folder: a table of your own orders, with the columns instance and sequence"
        );
        full = Command.Flag("--full", "Run a paper's experiment at its published size");
        output = Command.Text("--output", "FILE.csv", "The rows; a study resumes from them [default: study-NAME.csv]");
        shard = Command.Value(
            "--shard",
            "I/N",
            "Run only share I of N, from 1",
            text => InstanceOptions.ParsePair(Declarations.Parts(text, '/', "I/N"))
        );
        run = new(
            Command,
            choosesMethods: true,
            "For each run [default: 60 for a folder, 5 to 30 for a paper, 3600 with --full]"
        );
        AcceptReportOptions();
        instances = new(Command);
    }

    public override int Run(ParseResult line, Session session)
    {
        var studied = StudySubject.Find(subject(line));
        (int Index, int Count) part = shard(line) ?? (1, 1);
        var areRowsKept = true;
        var options = new StudyOptions
        {
            RowsPath =
                output(line)
                ?? Invariant(
                    $"study-{studied.Name}{(full(line) ? "-full" : "")}{(part.Count > 1 ? $"-{part.Index}-of-{part.Count}" : "")}.csv"
                ),
            Methods = methods(line),
            Solve = run.Read(line, studied.SuggestedTimeLimit(full(line))),
            Read = instances.Read(line, session) with { OnWarning = session.Terminal.Warn },
            OrdersPath = orders(line),
            Shard = part,
            FullSize = full(line),
            StandardOutput = session.Terminal.Stream,
            OnWriteFailure = failure =>
            {
                areRowsKept = false;
                session.Terminal.Lose(failure);
            },
        };
        var study = Study.Prepare(studied, options, session.Stop);
        RequireReport(line, study.Files);
        var result = Styled.WithProgressBar(session.Terminal, progress => study.Run(progress, session.Stop));
        var code = Present(session, line, result);
        session.Terminal.Tell(
            (areRowsKept ? $"The rows are in {options.RowsPath}." : $"Not all of the rows are in {options.RowsPath}.")
                + (session.Stop.IsCancellationRequested ? " Run the same command to resume." : "")
        );
        return code;
    }
}
