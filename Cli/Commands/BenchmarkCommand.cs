using System.CommandLine;
using System.CommandLine.Parsing;
using FlowShopMip.Experiments;

namespace FlowShopMip.Cli;

internal sealed class BenchmarkCommand : Subcommand
{
    private const int QuickCount = 2;
    private static readonly TimeSpan QuickLimit = TimeSpan.FromSeconds(3);

    private readonly Func<ParseResult, string?> problem;
    private readonly Func<ParseResult, int?> count;
    private readonly Func<ParseResult, Table?> only;
    private readonly Func<ParseResult, bool> isQuick;
    private readonly Func<ParseResult, string?> cases;
    private readonly Func<ParseResult, bool> noWait;
    private readonly Func<ParseResult, bool> blocking;
    private readonly Func<ParseResult, bool> baseline;
    private readonly Func<ParseResult, string?> peer;
    private readonly RunOptions run;
    private readonly Func<ParseResult, bool> json;

    public BenchmarkCommand()
        : base(
            "benchmark",
            "Times auto beside plain models or a peer, as the jobs grow, and on hard shapes",
            "benchmark --quick",
            "benchmark --only plain --peer \"solver --threads {threads} {file}\"",
            "benchmark flexible-maintenance --only growth"
        )
    {
        problem = Command.Argument("PROBLEM", "Only this problem", isOptional: true);
        count = Command.Value("--count", "K", "Instances of each problem and size [default: 9]", Declarations.Positive);
        only = Command.Value(
            "--only",
            "TABLE",
            "Only ratios, growth, shapes, plain or large",
            text => Names.Parse<Table>(text, "table")
        );
        isQuick = Command.Flag("--quick", "Two instances of each, and at most 3 s for a run");
        cases = Command.Text(
            "--cases",
            "CSV",
            "Run the files that this lists instead, in columns file, objective, lower, upper and reference; or a quoted name with *"
        );
        noWait = Command.Flag("--no-wait", "Solve those files with no waits between machines");
        blocking = Command.Flag("--blocking", "Solve those files with no buffers between machines");
        baseline = Command.Flag("--baseline", "Also solve those files by interval-cp alone, started cold");
        peer = Command.Text(
            "--peer",
            "COMMAND",
            "Another solver to time on plain makespans, with {file} and {threads} in its arguments"
        );
        (run, json) = (new(Command, choosesMethods: false, "For each run [default: 60]"), Command.Json());
    }

    public override int Run(ParseResult line, Session session)
    {
        var self = Environment.ProcessPath!;
        string[] program =
            Path.GetFileNameWithoutExtension(self) == "dotnet" ? [self, typeof(Program).Assembly.Location] : [self];
        var defaults = new BenchmarkOptions { Command = program };
        var solve = run.Read(line);
        var options = defaults with
        {
            Count = count(line) ?? (isQuick(line) ? QuickCount : defaults.Count),
            Solve = isQuick(line) && solve.TimeLimit > QuickLimit ? solve with { TimeLimit = QuickLimit } : solve,
            Problem = problem(line),
            MeasureRatios = IsWanted(Table.Ratios),
            MeasureGrowth = IsWanted(Table.Growth),
            MeasureShapes = IsWanted(Table.Shapes),
            MeasurePlain = IsWanted(Table.Plain),
            MeasureLarge = IsWanted(Table.Large),
            Cases = cases(line),
            NoWait = noWait(line),
            Blocking = blocking(line),
            Baseline = baseline(line),
            Peer = peer(line) is { } words ? [.. CommandLineParser.SplitCommandLine(words)] : null,
        };
        var result = Benchmark.Run(options, new Reporter<string>(session.Terminal.Tell), session.Stop);
        Print(session, json(line), result.ToReport());
        return ExitCode.Answer;

        bool IsWanted(Table table) => only(line) is { } chosen ? chosen == table : cases(line) is null;
    }

    private enum Table
    {
        Ratios,
        Growth,
        Shapes,
        Plain,
        Large,
    }
}
