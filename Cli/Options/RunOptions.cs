using System.CommandLine;
using FlowShopMip.Models;

namespace FlowShopMip.Cli;

/// <summary>The options that say how long and with what a command may solve.</summary>
internal sealed class RunOptions
{
    private const double LongestLimit = 1e9;

    private readonly Func<ParseResult, TimeSpan?> timeLimit;
    private readonly Func<ParseResult, int?> threads;
    private readonly Func<ParseResult, int?> seed;
    private readonly Func<ParseResult, long?> memory;
    private readonly Func<ParseResult, Backend?> backend = _ => null;
    private readonly Func<ParseResult, bool> isCold = _ => false;
    private readonly Func<ParseResult, long?> iterations = _ => null;
    private readonly Func<ParseResult, string[]> disabledRules = _ => [];

    public RunOptions(Command command, bool choosesMethods, string limitSummary = "For the whole command [default: 60]")
    {
        timeLimit = command.Value(
            "--time-limit",
            "SECONDS",
            limitSummary,
            text => TimeSpan.FromSeconds(Math.Min(LongestLimit, NotNegative(text)))
        );
        threads = command.Value("--threads", "N", "How many to use [default: all cores]", Declarations.Positive);
        seed = command.Value("--seed", "S", "The seed of all random choices [default: 0]", Numbers.ToInt);
        memory = command.Value(
            "--memory-limit",
            "SIZE",
            "For a search's memory of states: megabytes, or such as 4GB [default: 2GB]",
            ParseBytes
        );
        if (choosesMethods)
        {
            backend = command.Value(
                "--backend",
                "NAME",
                "scip, cp-sat, highs or cbc [default: see flowshop methods]",
                text => Names.Parse<Backend>(text, "backend")
            );
            isCold = command.Flag("--no-warm-start", "Start models and paper-bnb without a heuristic's schedule");
            iterations = command.Value(
                "--iterations",
                "N",
                "The moves of each thread of local-search",
                text => (long)NotNegative(text)
            );
            disabledRules = command.Words("--disable", "Rules and bounds of paper-bnb to switch off");
        }
    }

    public SolveOptions Read(ParseResult line, TimeSpan? defaultLimit = null)
    {
        var defaults = new SolveOptions();
        var options = defaults with
        {
            TimeLimit = timeLimit(line) ?? defaultLimit ?? defaults.TimeLimit,
            Threads = threads(line) ?? defaults.Threads,
            Seed = seed(line) ?? defaults.Seed,
            MemoryLimit = memory(line) ?? defaults.MemoryLimit,
            Backend = backend(line),
            WarmStart = !isCold(line),
            IterationLimit = iterations(line),
            DisabledRules = disabledRules(line),
        };
        options.Validate();
        return options;
    }

    private static double NotNegative(string text) =>
        Numbers.ToDouble(text) is var value and >= 0
            ? value
            : throw new InputException($"it is {text}; give zero or more.");

    private static long ParseBytes(string text)
    {
        var size = text.ToUpperInvariant().TrimEnd('B', 'I');
        var unit = size.Length > 0 ? "KMGT".IndexOf(size[^1], StringComparison.Ordinal) : -1;
        return (long)
            Math.Min(1e17, NotNegative(unit < 0 ? text : size[..^1]) * Math.Pow(1024, unit < 0 ? 2 : unit + 1));
    }
}
