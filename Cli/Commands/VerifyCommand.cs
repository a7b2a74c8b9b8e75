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
            "verify flow-shop --count 5000",
            "verify hybrid-flow-shop --models --count 100",
            "verify flexible-maintenance --models --count 50"
        )
    {
        problem = Command.Argument("PROBLEM", "Only this problem", isOptional: true);
        count = Command.Value("--count", "K", "Instances of each problem [default: 200]", Declarations.Positive);
        models = Command.Flag("--models", "Check the models too, on generated instances instead of awkward ones");
        (run, json) = (new(Command, choosesMethods: false, "For each run [default: 60]"), Command.Json());
    }

    public override int Run(ParseResult line, Session session)
    {
        var options = new VerificationOptions
        {
            Problem = problem(line) is { } name ? Declarations.Problem(name) : null,
            Count = count(line) ?? new VerificationOptions().Count,
            IncludeModels = models(line),
            Solve = run.Read(line),
        };
        var result = Styled.WithProgressBar(
            session.Terminal,
            progress => Verification.Run(options, progress, session.Stop)
        );
        Print(session, json(line), result.ToReport());
        result.Conflicts.ToList().ForEach(conflict => session.Terminal.Tell($"error: {conflict}"));
        return result.Agree ? ExitCode.Answer : ExitCode.Contradiction;
    }
}
