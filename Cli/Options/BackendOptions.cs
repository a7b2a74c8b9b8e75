using System.CommandLine;

namespace FlowShopMip.Cli;

/// <summary>The options that reach an OR-Tools solver.</summary>
internal sealed class BackendOptions(Command command)
{
    private const string Form = "NAME=VALUE";

    private readonly Func<ParseResult, bool> log = command.Flag(
        "--solver-log",
        "Send the solver's log to standard error"
    );
    private readonly Func<ParseResult, string[][]> parameters = command.Values<string[]>(
        "--solver-option",
        Form,
        "A parameter of the solver, under its own name. Repeatable",
        text => [Declarations.Parts(text, '=', Form)]
    );

    public SolveOptions Apply(ParseResult line, SolveOptions options) =>
        options with
        {
            SolverLog = log(line),
            SolverOptions = parameters(line)
                .GroupBy(parts => parts[0].Trim())
                .ToDictionary(given => given.Key, given => given.Last()[1].Trim()),
        };
}
