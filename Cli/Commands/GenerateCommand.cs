using System.CommandLine;
using static System.FormattableString;

namespace FlowShopMip.Cli;

internal sealed class GenerateCommand : Subcommand
{
    private readonly Func<ParseResult, string> problem;
    private readonly Func<ParseResult, int?> jobs;
    private readonly Func<ParseResult, int?> count;
    private readonly Func<ParseResult, int?> seed;
    private readonly Func<ParseResult, string?> output;
    private readonly Func<ParseResult, Objective?> objective;
    private readonly Dictionary<string, Func<ParseResult, decimal?>> parameters = [];
    private readonly Func<ParseResult, bool> json;

    public GenerateCommand()
        : base(
            "generate",
            "Draws random general or hybrid shops, or instances from a paper's distribution",
            "generate flow-shop --jobs 12 --machines 4 --mix --count 10 --output instances",
            "generate flow-shop --jobs 20 --machines 10 --objective late-jobs --release-spread 0.5 --output instances",
            "generate hybrid-flow-shop --jobs 50 --stages 5 --parallel 2 --max-parallel 4 --mix --output instances",
            "generate flexible-maintenance --jobs 20 --count 10 --seed 1 --output instances",
            "generate deteriorating-jobs --jobs 11 --min-rate 0.2 --max-rate 0.3 --output instances"
        )
    {
        problem = Command.Argument("PROBLEM", string.Join(", ", ProblemNames.All));
        jobs = Command.Value("--jobs", "N", "Jobs in each instance (required)", Declarations.Positive);
        count = Command.Value("--count", "K", "How many instances [default: 1]", Declarations.Positive);
        seed = Command.Value(
            "--seed",
            "S",
            "The same seed gives the same files everywhere [default: 0]",
            Numbers.ToInt
        );
        output = Command.Text("--output", "DIR", "The folder, which is created if need be", isRequired: true);
        objective = Command.Value(
            "--objective",
            "NAME",
            $"flow-shop, hybrid-flow-shop: {string.Join(", ", Enum.GetValues<Objective>().Select(Names.Of))}. "
                + "versatile-machines: the first two [default: makespan, or total-tardiness with due dates]",
            text => Names.Parse<Objective>(text, "objective")
        );
        var uses = InstanceGenerator.All.SelectMany(generator =>
            generator.Parameters.Select(parameter => (generator.Problem, Parameter: parameter))
        );
        foreach (var use in uses.GroupBy(use => use.Parameter.Name))
        {
            var parameter = use.First().Parameter;
            var hasOneDefault = use.All(other => other.Parameter.Default == parameter.Default);
            var summary = hasOneDefault
                ? $"{string.Join(", ", use.Select(other => other.Problem))}: {parameter.Summary}"
                : parameter.Summary;
            var usual = hasOneDefault ? Invariant($"{parameter.Default}") : "the problem's";
            parameters[use.Key] = parameter is { IsWhole: true, Default: 0, Minimum: 0, Maximum: 1 }
                ? Switch(use.Key, summary)
                : Command.Value($"--{use.Key}", "X", $"{summary} [default: {usual}]", Numbers.ToDecimal);
        }

        json = Command.Json();
    }

    public override int Run(ParseResult line, Session session)
    {
        var generator = InstanceGenerator.For(Declarations.Problem(problem(line)));
        var options = new GeneratorOptions
        {
            Seed = seed(line) ?? 0,
            Jobs = jobs(line) ?? throw new InputException("--jobs is missing. Give the number of jobs."),
            Parameters = parameters
                .Where(given => given.Value(line) is not null)
                .ToDictionary(given => given.Key, given => given.Value(line)!.Value),
            Objective = objective(line),
        };
        var files = generator.WriteFiles(options, count(line) ?? 1, output(line)!, session.Files).ToList();
        Print(
            session,
            json(line),
            new JsonDocument { { "files", files } }.Write,
            terminal => files.ForEach(terminal.Line)
        );
        return ExitCode.Answer;
    }

    private Func<ParseResult, decimal?> Switch(string name, string summary)
    {
        var isSet = Command.Flag($"--{name}", summary);
        return line => isSet(line) ? 1 : null;
    }
}
