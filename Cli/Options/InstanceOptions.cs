using System.CommandLine;

namespace FlowShopMip.Cli;

/// <summary>The options that supply what an instance file lacks.</summary>
internal sealed class InstanceOptions(Command command)
{
    private const string RuleForm = "MACHINE:EVERY:DURATION";
    private const string DowntimeForm = "MACHINE:START:END";

    private readonly Func<ParseResult, string?> problem = command.Text(
        "--problem",
        "NAME",
        "The problem, where the fields leave doubt"
    );
    private readonly Func<ParseResult, Objective?> objective = command.Value(
        "--objective",
        "NAME",
        "makespan or mean-flow-time, for versatile-machines",
        text => Names.Parse<Objective>(text, "objective")
    );

    private readonly Func<ParseResult, MaintenanceRule[]> maintenance = command.Values<MaintenanceRule>(
        "--maintenance",
        RuleForm,
        "A stop after every so many jobs; repeat it for both machines",
        text => [ParseRule(Declarations.Parts(text, ':', RuleForm))]
    );

    private readonly Func<ParseResult, string?> downtime = command.Text(
        "--downtime",
        DowntimeForm,
        "When a machine is down"
    );
    private readonly Func<ParseResult, decimal?> workLimit = command.Value(
        "--work-limit",
        "W",
        "The most work between stops of machine 1",
        Numbers.ToDecimal
    );
    private readonly Func<ParseResult, decimal?> duration = command.Value(
        "--maintenance-duration",
        "H",
        "The length of such a stop",
        Numbers.ToDecimal
    );
    private readonly Func<ParseResult, double?> start = command.Value(
        "--start",
        "T",
        "When deteriorating jobs can start",
        Numbers.ToDouble
    );
    private readonly Func<ParseResult, (int, int)?> machines = command.Value(
        "--machines",
        "A,B",
        "The two machines to take from a wider benchmark",
        text => ParsePair(Declarations.Parts(text, ',', "A,B"))
    );

    private readonly Func<ParseResult, int?> number = command.Value(
        "--instance",
        "K",
        "Which instance of a benchmark file, from 1",
        Declarations.Positive
    );
    private readonly Func<ParseResult, string?> sheet = command.Text("--sheet", "NAME", "Which sheet of a workbook");
    private readonly Func<ParseResult, HiddenRows?> hiddenRows = command.Value(
        "--hidden-rows",
        "skip|include",
        "Whether a workbook's hidden rows count; by default they do",
        text => Names.Parse<HiddenRows>(text, "choice")
    );
    private readonly Func<ParseResult, char?> decimalMark = command.Value(
        "--decimal",
        "point|comma",
        "A table's decimal mark, where it is ambiguous",
        text => ".,"[Names.IndexIn(["point", "comma"], text, "mark")]
    );

    public ReadOptions Read(ParseResult line, Session session) =>
        new()
        {
            Problem = problem(line) is { } name
                ? Numbers.At(() => "--problem", () => Declarations.Problem(name))
                : null,
            Objective = objective(line),
            Maintenance = maintenance(line) is [_, ..] rules ? rules : null,
            Downtime = downtime(line) is { } text
                ? Numbers.At(() => "--downtime", () => ParseDowntime(Declarations.Parts(text, ':', DowntimeForm)))
                : null,
            WorkLimit = workLimit(line),
            MaintenanceDuration = duration(line),
            Start = start(line),
            Machines = machines(line),
            InstanceNumber = number(line),
            Sheet = sheet(line),
            HiddenRows = hiddenRows(line) ?? HiddenRows.Include,
            DecimalMark = decimalMark(line),
            Warn = session.Terminal.Warn,
        };

    public static (int, int) ParsePair(string[] parts) => (Numbers.ToInt(parts[0]), Numbers.ToInt(parts[1]));

    private static MaintenanceRule ParseRule(string[] parts) =>
        new(Numbers.ToInt(parts[0]), Numbers.ToInt(parts[1]), Numbers.ToDecimal(parts[2]));

    private static Downtime ParseDowntime(string[] parts) =>
        new(Numbers.ToInt(parts[0]), Numbers.ToDecimal(parts[1]), Numbers.ToDecimal(parts[2]));
}
