using System.CommandLine;
using FlowShopMip.Experiments;

namespace FlowShopMip.Cli;

internal sealed class VerifyCommand : Subcommand
{
    private readonly Func<ParseResult, string?> problem;
    private readonly Func<ParseResult, int?> count;
    private readonly Func<ParseResult, bool> models;
    private readonly RunOptions run;
    private readonly Func<ParseResult, bool> json;

    public VerifyCommand()
        : base(
            "verify",
            "Checks the exact methods against plain enumeration",
            "verify --count 1000",
            "verify flexible-maintenance --models --count 50"
        )
    {
        problem = Command.Argument("PROBLEM", "Only this problem", isOptional: true);
        count = Command.Value("--count", "K", "Instances of each problem [default: 200]", Declarations.Positive);
        models = Command.Flag(
            "--models",
            "Check the models too, on the papers' distributions instead of awkward instances"
        );
        (run, json) = (new(Command, choosesMethods: false, "For each run [default: 60]"), Command.Json());
    }

    public override int Run(ParseResult line, Session session)
    {
        var (catalogs, each, options, done) = (
            CatalogsOf(problem(line)).ToArray(),
            count(line) ?? 200,
            run.Read(line),
            0
        );
        var verdicts = Styled.WithProgressBar(
            session.Terminal,
            progress =>
                catalogs
                    .SelectMany(catalog =>
                        Verification.Run(
                            catalog,
                            models(line),
                            each,
                            options,
                            () => progress?.Report((double)Interlocked.Increment(ref done) / each / catalogs.Length),
                            session.Stop
                        )
                    )
                    .ToArray()
        );
        var table = new TextTable(
            "Proofs that agree with enumeration",
            ["Problem", "Method", "Instances", "Agreed"],
            [
                .. verdicts.Select(verdict =>
                    new[]
                    {
                        verdict.Problem,
                        verdict.Method,
                        Numbers.Count(verdict.Instances),
                        Numbers.Count(verdict.Agreed),
                    }
                ),
            ]
        );
        var faults = verdicts
            .SelectMany(verdict =>
                verdict.Disagreements.Select(fault => $"{verdict.Problem}, {verdict.Method}, {fault}")
            )
            .ToList();
        Print(
            session,
            json(line),
            () => new() { { "tables", new[] { ToJson(table) } }, { "agree", faults.Count == 0 } },
            terminal => terminal.Table(table)
        );
        faults.ForEach(fault => session.Terminal.Tell($"error: {fault}"));
        return faults.Count == 0 ? ExitCode.Answer : ExitCode.Contradiction;
    }
}
