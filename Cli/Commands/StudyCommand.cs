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
        methods = Command.Words("--methods", "For a folder [default: auto and the papers' heuristics]");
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
        var (paper, part) = (PaperOf(line), shard(line) ?? (1, 1));
        var title = paper?.Name ?? new DirectoryInfo(SystemPath.ToOpen(subject(line))).Name;
        var options = new StudyOptions
        {
            RowsPath =
                output(line)
                ?? Invariant(
                    $"study-{title}{(full(line) ? "-full" : "")}{(part.Item2 > 1 ? $"-{part.Item1}-of-{part.Item2}" : "")}.csv"
                ),
            Methods = methods(line),
            Solve = run.Read(line, paper?.DefaultLimit(full(line))),
            Read = instances.Read(line, session),
            OrdersPath = orders(line),
            Shard = part,
        };
        var keepsMethods =
            options is { Methods: [], OrdersPath: null, Solve: { Backend: null, WarmStart: true, DisabledRules: [] } };
        if (paper is null ? full(line) : !keepsMethods)
        {
            throw new InputException(
                paper is null
                    ? "--full is for a paper's study, not a folder."
                    : "A paper's study fixes its methods. To choose them, generate instances and study their folder."
            );
        }

        var plan =
            paper?.Plan(full(line), options.Solve.Seed) ?? FolderStudy.Plan(subject(line), options, session.Stop);
        RequireReport(line, [options.RowsPath, options.OrdersPath, .. plan.Cases.Select(studied => studied.Path)]);
        var rows = Styled.WithProgressBar(
            session.Terminal,
            progress => StudyRunner.Run(plan, options, progress, session.Stop)
        );
        var code = Present(session, line, new(title, [.. StudySummary.Tables(plan, rows)], rows));
        session.Terminal.Tell(
            $"The rows are in {options.RowsPath}.{(session.Stop.IsCancellationRequested ? " Run the same command to resume." : "")}"
        );
        return code;
    }

    // A paper's study also goes by its problem's name, unless a folder does.
    private PaperStudy? PaperOf(ParseResult line)
    {
        var (name, isFolder) = (subject(line), Directory.Exists(SystemPath.ToOpen(subject(line))));
        var paper = isFolder
            ? null
            : PaperStudy.All.FirstOrDefault(study => study.Name == name || study.Problem == name);
        return isFolder || paper is not null
            ? paper
            : throw new InputException(
                $"'{name}' is neither a folder nor a study. The studies are: {string.Join(", ", PaperStudy.All.Select(study => study.Name))}."
            );
    }
}
