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
            "Draws instances from a paper's distribution",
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
            "versatile-machines: makespan or mean-flow-time [default: makespan]",
            text => Names.Parse<Objective>(text, "objective")
        );
        var uses = InstanceGenerator.All.SelectMany(generator =>
            generator.Parameters.Select(parameter => (generator.Problem, Parameter: parameter))
        );
        foreach (var use in uses.GroupBy(use => use.Parameter.Name))
        {
            var (owner, parameter) = use.First();
            var summary =
                use.Count() > 1
                    ? $"{parameter.Summary} [default: the paper's]"
                    : Invariant($"{owner}: {parameter.Summary} [default: {parameter.Default}]");
            parameters[use.Key] = Command.Value($"--{use.Key}", "X", summary, Numbers.ToDecimal);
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
}
