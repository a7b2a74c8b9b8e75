using System.Collections.ObjectModel;

namespace FlowShopMip.Formats;

/// <summary>Supplies what a table or a benchmark file lacks, and overrides what a JSON file has.</summary>
public sealed record ReadOptions
{
    /// <summary>One of <see cref="ProblemNames"/>. Null infers it from the fields.</summary>
    public string? Problem { get; init; }

    /// <summary>What to minimise. Null takes the file's, or the problem's own.</summary>
    public Objective? Objective { get; init; }

    /// <summary>Stops by count. They replace all rules of a job-count-maintenance file.</summary>
    public IReadOnlyList<MaintenanceRule>? Maintenance { get; init; }

    /// <summary>One period of downtime.</summary>
    public Downtime? Downtime { get; init; }

    /// <summary>The most work between stops of machine 1.</summary>
    public decimal? WorkLimit { get; init; }

    /// <summary>The length of such a stop.</summary>
    public decimal? MaintenanceDuration { get; init; }

    /// <summary>For deteriorating jobs.</summary>
    public double? Start { get; init; }

    /// <summary>
    /// Downtime, stops, changeovers, waits and buffers for any machines. Their numbers count in the shop that is left once
    /// <see cref="MachineOrder"/> has chosen.
    /// </summary>
    public IReadOnlyList<MachineSetting> MachineSettings { get; init; } = [];

    /// <summary>
    /// The machines to take, in order, each by its number from 1, its name or its header. Null takes all.
    /// </summary>
    public IReadOnlyList<string>? MachineOrder { get; init; }

    /// <summary>Two machines to take, counted from 1: short for a <see cref="MachineOrder"/> of two.</summary>
    public (int First, int Second)? Machines { get; init; }

    /// <summary>
    /// The machines that make up a stage, by the stage's name: <c>["Place"] = ["Line A", "Line B"]</c>. A job takes one
    /// of those on which it has a time. Any entry makes the file a <see cref="HybridFlowShopInstance"/>.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Stages { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<string>>.Empty;

    /// <summary>
    /// How many like machines a stage has, by its name, its number from 1, or <c>all</c>: <c>["Test"] = 3</c>. Any
    /// entry makes the file a <see cref="HybridFlowShopInstance"/>.
    /// </summary>
    public IReadOnlyDictionary<string, int> Parallel { get; init; } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>What a time of 0 means. Null keeps it, with a note if it is in a table.</summary>
    public ZeroTimes? Zeros { get; init; }

    /// <summary>Which instance to take from a benchmark file of several, counted from 1.</summary>
    public int? InstanceNumber { get; init; }

    /// <summary>The sheet of a workbook. Null takes the first visible one that holds the table.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether a workbook's hidden rows count. By default they do.</summary>
    public HiddenRows HiddenRows { get; init; }

    /// <summary>A point or a comma, to settle a table's numbers such as 1,234.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>
    /// Whether a table's job is a row, a column, or a row for each operation. Null tells it from the table.
    /// </summary>
    public JobLayout? Layout { get; init; }

    /// <summary>
    /// The header or letter of a table's column, by the field that it is: <c>["due"] = "Liefertermin"</c>.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The headers or letters of a table's columns to leave out.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>The name of a text file's code page, such as windows-1251. Null tells it from the bytes.</summary>
    public string? Encoding { get; init; }

    /// <summary>The unit of plain numbers, those of these options too, where no header gives it.</summary>
    public TimeUnit? Unit { get; init; }

    /// <summary>
    /// The moment that is time 0. It makes the file a general shop with a <see cref="ShopCalendar"/>.
    /// </summary>
    public DateTime? StartsAt { get; init; }

    /// <summary>Opening hours. They replace those that a file has for the same machines.</summary>
    public IReadOnlyList<OpeningHours> Open { get; init; } = [];

    /// <summary>Times off, besides those of the file.</summary>
    public IReadOnlyList<ClosedPeriod> Closed { get; init; } = [];

    /// <summary>How to read a date such as 03/04/2026. Null tells it from the file's other dates.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>Told how a table was read, and of anything in a file that is left out or assumed.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>
    /// Told of each warning: the file was read in its likeliest way, but may mean another shop. Null sends warnings to
    /// <see cref="Warn"/>.
    /// </summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Refuses a file that would get a warning.</summary>
    public bool Strict { get; init; }

    /// <summary>The files that are read beside the instance's own, for an <see cref="OutputGuard"/>.</summary>
    public IReadOnlyList<string> OtherFiles =>
        [.. MachineSettings.Select(setting => setting.ChangeoverTable?.Path).OfType<string>().Distinct()];

    /// <summary>
    /// What these options call machines of the file. A number counts the machines, so it is not among them.
    /// </summary>
    internal IEnumerable<string> NamedMachines =>
        (MachineOrder ?? [])
            .Concat(Parallel.Keys)
            .Where(name => !NamesStage(name))
            .Concat(Stages.Values.SelectMany(machines => machines))
            .Where(name => !name.Trim().All(char.IsAsciiDigit));

    internal bool NamesStage(string name) => Stages.Keys.Any(stage => Names.Key(stage) == Names.Key(name));

    /// <summary>Warns, or refuses if <see cref="Strict"/>. The text names the cause and what settles it.</summary>
    internal void Doubt(string warning)
    {
        if (Strict)
        {
            throw new InputException($"{warning} (--strict refuses what is only warned of otherwise.)");
        }

        (OnWarning ?? Warn)?.Invoke(warning);
    }
}
