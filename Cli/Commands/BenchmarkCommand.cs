using System.CommandLine;
using FlowShopMip.Experiments;

namespace FlowShopMip.Cli;

internal sealed class BenchmarkCommand : Subcommand
{
    private readonly Func<ParseResult, string?> problem;
    private readonly Func<ParseResult, int?> count;
    private readonly Func<ParseResult, Table?> only;
    private readonly RunOptions run;
    private readonly Func<ParseResult, bool> json;

    public BenchmarkCommand()
        : base(
            "benchmark",
            "Times auto beside plain models, and as the jobs grow",
            "benchmark --time-limit 20",
            "benchmark flexible-maintenance --only growth"
        )
    {
        problem = Command.Argument("PROBLEM", "Only this problem", isOptional: true);
        count = Command.Value("--count", "K", "Instances of each problem and size [default: 9]", Declarations.Positive);
        only = Command.Value("--only", "ratios|growth", "Only that table", text => Names.Parse<Table>(text, "table"));
        (run, json) = (new(Command, choosesMethods: false, "For each run [default: 60]"), Command.Json());
    }

    public override int Run(ParseResult line, Session session)
    {
        var self = Environment.ProcessPath!;
        string[] program =
            Path.GetFileNameWithoutExtension(self) == "dotnet" ? [self, typeof(Program).Assembly.Location] : [self];
        var defaults = new BenchmarkOptions { Command = program };
        var options = defaults with
        {
            Count = count(line) ?? defaults.Count,
            Solve = run.Read(line),
            Problem = problem(line),
            MeasureRatios = only(line) is null or Table.Ratios,
            MeasureGrowth = only(line) is null or Table.Growth,
        };
        var result = Benchmark.Run(options, new Reporter<string>(session.Terminal.Tell), session.Stop);
        Print(session, json(line), result.ToReport());
        return ExitCode.Answer;
    }

    private enum Table
    {
        Ratios,
        Growth,
    }
}
