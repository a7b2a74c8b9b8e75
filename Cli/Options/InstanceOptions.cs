using System.CommandLine;

namespace FlowShopMip.Cli;

/// <summary>The options that supply what an instance file lacks.</summary>
internal sealed class InstanceOptions(Command command)
{
    private const string RuleForm = "MACHINE:EVERY:DURATION";
    private const string DowntimeForm = "MACHINE:START:END[:EVERY]";
    private const string LimitForm = "MACHINE:LIMIT:DURATION";
    private const string TimeForm = "MACHINE:TIME";
    private const string BufferForm = "MACHINE:COUNT";
    private const string TableForm = "MACHINE=FILE[#SHEET]";

    private readonly Func<ParseResult, string?> problem = command.Text(
        "--problem",
        "NAME",
        "The problem, where the fields leave doubt"
    );
    private readonly Func<ParseResult, Objective?> objective = command.Value(
        "--objective",
        "NAME",
        "makespan, total-flow-time, mean-flow-time, total-tardiness, late-jobs or max-tardiness",
        text => Names.Parse<Objective>(text, "objective")
    );

    private readonly Func<ParseResult, MachineSetting[]> downtime = command.Values<MachineSetting>(
        "--downtime",
        DowntimeForm,
        "When a machine is down, and how often that repeats. MACHINE is a number, a name, a stage or all. Repeatable",
        text => [ParseDowntime(text)]
    );
    private readonly Func<ParseResult, MachineSetting[]> noResume = command.Values<MachineSetting>(
        "--no-resume",
        "MACHINE",
        "Work waits for a gap in the downtime that holds it whole. Repeatable",
        text => [new(text) { Resume = false }]
    );
    private readonly Func<ParseResult, MachineSetting[]> changeover = command.Values<MachineSetting>(
        "--changeover",
        TimeForm,
        "The time lost whenever the family changes. Repeatable",
        text => [ParseChangeover(Declarations.Parts(text, ':', TimeForm))]
    );
    private readonly Func<ParseResult, MachineSetting[]> changeoverTable = command.Values<MachineSetting>(
        "--changeover-table",
        TableForm,
        "A matrix of changeovers, from each row's family to each column's. Repeatable",
        text =>
            text.Split('=', 2) is [not "" and var machine, not "" and var file]
                ? [new(machine) { ChangeoverTable = TableFile.Parse(file) }]
                : throw new InputException($"{SafeText.Quoted(text)} is not of the form {TableForm}.")
    );
    private readonly Func<ParseResult, MachineSetting[]> maintenance = command.Values<MachineSetting>(
        "--maintenance",
        RuleForm,
        "A stop after every so many jobs. Repeatable",
        text => [ParseRule(Declarations.Parts(text, ':', RuleForm))]
    );
    private readonly Func<ParseResult, object[]> workLimit = command.Values<object>(
        "--work-limit",
        LimitForm,
        "The most work between stops. Repeatable. LIMIT alone is for machine 1",
        text =>
            text.Contains(':', StringComparison.Ordinal)
                ? [ParseLimit(Declarations.Parts(text, ':', LimitForm))]
                : [new LimitAlone(Numbers.ToDecimal(text))]
    );
    private readonly Func<ParseResult, decimal?> duration = command.Value(
        "--maintenance-duration",
        "H",
        "The length of machine 1's stop, with --work-limit LIMIT",
        Numbers.ToDecimal
    );
    private readonly Func<ParseResult, MachineSetting[]> minWait = command.Values<MachineSetting>(
        "--min-wait",
        TimeForm,
        "The least time from a job's end on that machine to its next start. Repeatable",
        text => [ParseMinWait(Declarations.Parts(text, ':', TimeForm))]
    );
    private readonly Func<ParseResult, MachineSetting[]> maxWait = command.Values<MachineSetting>(
        "--max-wait",
        TimeForm,
        "The longest such time. Repeatable",
        text => [ParseMaxWait(Declarations.Parts(text, ':', TimeForm))]
    );
    private readonly Func<ParseResult, bool> noWait = command.Flag(
        "--no-wait",
        "No job waits between machines: --max-wait all:0"
    );
    private readonly Func<ParseResult, MachineSetting[]> buffer = command.Values<MachineSetting>(
        "--buffer",
        BufferForm,
        "How many jobs can wait off that machine after it. Repeatable",
        text => [ParseBuffer(Declarations.Parts(text, ':', BufferForm))]
    );
    private readonly Func<ParseResult, bool> blocking = command.Flag(
        "--blocking",
        "A job stays on its machine until its next operation starts: --buffer all:0"
    );
    private readonly Func<ParseResult, ZeroTimes?> zeros = command.Value(
        "--zeros",
        "skip|keep",
        "Whether a time of 0 skips the machine; by default it takes its turn",
        text => Names.Parse<ZeroTimes>(text, "choice")
    );
    private readonly Func<ParseResult, double?> start = command.Value(
        "--start",
        "T",
        "When deteriorating jobs can start",
        Numbers.ToDouble
    );
    private readonly Func<ParseResult, string?> machines = command.Text(
        "--machines",
        "A,B,...",
        "The machines to take, by number, name or header, in order; by default all"
    );
    private readonly Func<ParseResult, Dictionary<string, IReadOnlyList<string>>> stages = command.Pairs<
        IReadOnlyList<string>
    >(
        "--stage",
        "NAME=A,B",
        "These machines are one stage, and a job takes one of those on which it has a time. Repeatable",
        text => text.Split('=', 2) is [not "" and var name, not "" and var list] ? (name, list.Split(',')) : null
    );
    private readonly Func<ParseResult, Dictionary<string, int>> parallel = command.Pairs<int>(
        "--parallel",
        "STAGE:COUNT",
        "A stage has so many like machines. STAGE is a number, a name or all. Repeatable",
        text =>
            text.LastIndexOf(':') is > 0 and var colon
                ? (text[..colon], Declarations.Positive(text[(colon + 1)..]))
                : null
    );

    private readonly Func<ParseResult, int?> number = command.Value(
        "--instance",
        "K",
        "Which instance of a benchmark file, from 1",
        Declarations.Positive
    );
    private readonly TableOptions table = new(command);

    private readonly Func<ParseResult, bool> strict = command.Flag(
        "--strict",
        "Refuse a file that would be read with a warning"
    );

    public ReadOptions Read(ParseResult line, Session session) =>
        table.Read(line) with
        {
            Problem = problem(line) is { } name
                ? Numbers.At(() => "--problem", () => Declarations.Problem(name))
                : null,
            Objective = objective(line),
            MachineSettings =
            [
                .. downtime(line),
                .. noResume(line),
                .. changeover(line),
                .. changeoverTable(line),
                .. maintenance(line),
                .. workLimit(line).OfType<MachineSetting>(),
                .. minWait(line),
                .. maxWait(line),
                .. buffer(line),
                .. noWait(line) ? [new("all") { MaxWait = 0 }] : Array.Empty<MachineSetting>(),
                .. blocking(line) ? [new("all") { Buffer = 0 }] : Array.Empty<MachineSetting>(),
            ],
            Zeros = zeros(line),
            WorkLimit = workLimit(line).OfType<LimitAlone>().ToArray() switch
            {
                [] => null,
                [var alone] => alone.Limit,
                _ => throw new InputException($"--work-limit: two are given for machine 1. Give each as {LimitForm}."),
            },
            MaintenanceDuration = duration(line),
            Start = start(line),
            MachineOrder = machines(line)?.Split(','),
            Stages = stages(line),
            Parallel = parallel(line),
            InstanceNumber = number(line),
            Strict = strict(line),
            Warn = session.Terminal.Note,
        };

    public static (int, int) ParsePair(string[] parts) => (Numbers.ToInt(parts[0]), Numbers.ToInt(parts[1]));

    private static MachineSetting ParseRule(string[] parts) =>
        new(parts[0]) { Maintenance = new StopsByCount(Numbers.ToInt(parts[1]), Numbers.ToDecimal(parts[2])) };

    private static MachineSetting ParseLimit(string[] parts) =>
        new(parts[0]) { Maintenance = new StopsByWork(Numbers.ToDecimal(parts[1]), Numbers.ToDecimal(parts[2])) };

    private static MachineSetting ParseChangeover(string[] parts) =>
        new(parts[0]) { Changeover = new(Numbers.ToDecimal(parts[1])) };

    private static MachineSetting ParseMinWait(string[] parts) =>
        new(parts[0]) { MinWait = Numbers.ToDecimal(parts[1]) };

    private static MachineSetting ParseMaxWait(string[] parts) =>
        new(parts[0]) { MaxWait = Numbers.ToDecimal(parts[1]) };

    private static MachineSetting ParseBuffer(string[] parts) => new(parts[0]) { Buffer = Numbers.ToInt(parts[1]) };

    private static MachineSetting ParseDowntime(string text)
    {
        var parts = Declarations.Parts(text, ':', DowntimeForm);
        var times = Array.ConvertAll(parts[1..], Numbers.ToDecimal);
        return new(parts[0]) { Downtime = new(times[0], times[1], times is [_, _, var every] ? every : null) };
    }

    private sealed record LimitAlone(decimal Limit);
}
