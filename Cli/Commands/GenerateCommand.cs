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
        var uses = Distribution.All.SelectMany(distribution =>
            distribution.Parameters.Select(parameter => (distribution.Problem, Parameter: parameter))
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
        var (distribution, from) = (Distribution.Of(ProblemFields.Of(problem(line)).Problem), seed(line) ?? 0);
        var settings = new DrawSettings(
            jobs(line) ?? throw new InputException("--jobs is missing. Give the number of jobs."),
            [
                .. parameters
                    .Where(given => given.Value(line) is not null)
                    .Select(given => (given.Key, given.Value(line)!.Value)),
            ]
        )
        {
            Objective = objective(line) ?? Objective.Makespan,
        };
        var files = new List<string>();
        for (var index = 0; index < (count(line) ?? 1) && !session.Stop.IsCancellationRequested; index++)
        {
            var instance = distribution.Draw(settings, from, index);
            if (objective(line) is { } wanted && wanted != instance.Objective)
            {
                throw new InputException(
                    $"--objective does not fit {instance.Problem}, which minimises {Names.Of(instance.Objective)}."
                );
            }

            var kind = instance is VersatileMachinesInstance ? $"-{Names.Of(instance.Objective)}" : "";
            Directory.CreateDirectory(SystemPath.ToOpen(output(line)!));
            files.Add(
                Path.Combine(
                    output(line)!,
                    Invariant($"{instance.Problem}{kind}-n{settings.Jobs}-s{from}-{index + 1:000}.json")
                )
            );
            Write(instance, files[^1], session.Files);
        }

        Print(session, json(line), () => new() { { "files", files } }, terminal => files.ForEach(terminal.Line));
        return ExitCode.Answer;
    }

    private static void Write(Instance instance, string path, FileWait wait)
    {
        using var text = new StringWriter();
        InstanceJson.Of(instance).Write(text);
        if (
            !SystemPath.IsStream(path)
            && File.Exists(SystemPath.Resolve(path))
            && wait.Read(path, File.ReadAllText) != text.ToString()
        )
        {
            throw new InputException(
                $"{path} holds another instance, which would be lost. Give another --output or --seed."
            );
        }

        OutputFile.WriteText(path, writer => writer.Write(text));
    }
}
