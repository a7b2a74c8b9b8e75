using System.CommandLine;
using FlowShopMip.Experiments;

namespace FlowShopMip.Cli;

internal sealed class BenchmarkCommand : Subcommand
{
    private readonly Func<ParseResult, string?> problem;
    private readonly Func<ParseResult, int?> count;
    private readonly Func<ParseResult, int?> only;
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
        only = Command.Value(
            "--only",
            "ratios|growth",
            "Only that table",
            text => Names.IndexIn(["ratios", "growth"], text, "table")
        );
        (run, json) = (new(Command, choosesMethods: false, "For each run [default: 60]"), Command.Json());
    }

    public override int Run(ParseResult line, Session session)
    {
        var self = Environment.ProcessPath!;
        string[] program =
            Path.GetFileNameWithoutExtension(self) == "dotnet" ? [self, typeof(Program).Assembly.Location] : [self];
        var benchmark = new Benchmark(program, count(line) ?? 9, run.Read(line), session.Terminal.Tell, session.Stop);
        string[] problems = [.. CatalogsOf(problem(line)).Select(catalog => catalog.Problem)];
        Func<TextTable>[] parts =
        [
            () => benchmark.Ratios(BenchmarkCell.Ratios.Where(IsWanted)),
            () => benchmark.Growth(BenchmarkCell.Growth.Where(IsWanted)),
        ];
        TextTable[] tables = [.. parts.Where((_, index) => (only(line) ?? index) == index).Select(part => part())];
        Print(
            session,
            json(line),
            () => new() { { "tables", tables.Select(ToJson) } },
            terminal => Array.ForEach(tables, terminal.Table)
        );
        return ExitCode.Answer;

        bool IsWanted(BenchmarkCell cell) => problems.Contains(cell.Catalog.Problem);
    }
}
