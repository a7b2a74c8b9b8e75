using static System.FormattableString;

namespace FlowShopMip.Formats;

internal enum DraftSource
{
    /// <summary>JSON with the papers' fields, such as p1 and p2.</summary>
    PaperJson,

    /// <summary>JSON with a list of times for each job.</summary>
    ShopJson,
    Table,
    Benchmark,
}

/// <summary>One job as a file gives it. Its times are the fields p1, p2, …, setup1, setup2, … and so on.</summary>
/// <param name="Id">Null takes the default.</param>
/// <param name="Number">
/// A field's number in plain form, or null if the job has none. It is read only if it is needed.
/// </param>
/// <param name="Place">Where a field is, or should be.</param>
internal sealed record DraftJob(string? Id, Func<string, string?> Number, Func<string, string> Place)
{
    /// <summary>Whether it skips the machine of a field such as p3. If not, that field needs a number.</summary>
    public Func<string, bool> Skips { get; init; } = _ => false;

    /// <summary>
    /// For a list and a machine, a key that two machines share only if one cell holds the entries of both.
    /// </summary>
    public Func<string, int, int> Cell { get; init; } = (_, machine) => machine;

    /// <summary>Whether a field's number is a formula's result. Null if the file has no formulas.</summary>
    public Func<string, bool>? IsFormula { get; init; }

    /// <summary>Whether it is a fraction, or a time for each piece times the pieces. Null likewise.</summary>
    public Func<string, bool>? IsComputed { get; init; }

    /// <summary>The names that 'family' or 'after' holds.</summary>
    public Func<string, IReadOnlyList<string>> Words { get; init; } = _ => [];

    /// <summary>A field's value if it is a length of time, such as 1:10. Null if the file has none.</summary>
    public Func<string, WrittenLength?>? Length { get; init; }

    /// <summary>A field's value if it is a date, likewise.</summary>
    public Func<string, WrittenDate?>? Date { get; init; }
}

/// <summary>A table's column, where its header is, and what it holds.</summary>
internal sealed record DraftColumn(Heading Heading, string Place, ColumnProfile Profile);

/// <summary>What a reader found, before it is known which problem that makes.</summary>
/// <param name="Source">The kind of file.</param>
/// <param name="Fields">The job fields that occur, without the id.</param>
/// <param name="Jobs">In the file's order.</param>
internal sealed record Draft(DraftSource Source, IReadOnlyCollection<string> Fields, IReadOnlyList<DraftJob> Jobs)
{
    public string? Name { get; init; }

    /// <summary>The highest number that a machine has. A table may lack the times of a lower one.</summary>
    public int MachineCount { get; init; } = 2;

    /// <summary>Empty if the file names none.</summary>
    public IReadOnlyList<string?> MachineNames { get; init; } = [];

    /// <summary>Null unless it is a hybrid shop, whose machines are numbered through all the stages.</summary>
    public DraftStage[]? Stages { get; init; }

    /// <summary>What the file says of single machines.</summary>
    public IReadOnlyList<MachineFeature> Features { get; init; } = [];

    /// <summary>The file's own problem, unit and calendar, and the shop data of the papers' problems.</summary>
    public ReadOptions Settings { get; init; } = new();

    /// <summary>A table's columns, by field.</summary>
    public IReadOnlyDictionary<string, DraftColumn> Columns { get; init; } = new Dictionary<string, DraftColumn>();

    /// <summary>A table's columns that are no known field.</summary>
    public IReadOnlyList<Heading> OtherColumns { get; init; } = [];

    /// <summary>Null unless the file is a table.</summary>
    public TableReading? Reading { get; init; }

    public bool IsJson => Source is DraftSource.PaperJson or DraftSource.ShopJson;

    public int[] MachineNumbers => [.. Enumerable.Range(1, MachineCount)];

    /// <summary>Each job's, which is its id unless it has one.</summary>
    public IEnumerable<string> Families =>
        Jobs.Select(
            (job, index) =>
                DraftValues.Words(job, "family") is [var family] ? family : job.Id ?? JobFields.DefaultId(index)
        );

    /// <summary>A field as the file's author knows it.</summary>
    public string Describe(string field) =>
        Columns.TryGetValue(field, out var column) ? column.Heading.Shown
        : Source == DraftSource.PaperJson || ProblemFields.MachineOf(field) is not (> 0 and var machine) ? $"'{field}'"
        : ProblemFields.ListOf(field) switch
        {
            "p" => "",
            "setup" => "the setups of ",
            var list => $"the jobs' '{list}' of ",
        } + Invariant($"machine {machine}");

    /// <summary>The same, with each time of 0 as a machine that its job skips.</summary>
    public Draft WithZerosSkipped() =>
        this with
        {
            Jobs =
            [
                .. Jobs.Select(job => job with { Skips = field => job.Skips(field) || DraftValues.IsZero(job, field) }),
            ],
        };

    /// <summary>A column that may be the field, misspelt.</summary>
    public string? Lookalike(string field) =>
        OtherColumns
            .FirstOrDefault(column =>
                column is { IsIgnored: false, IsBlank: false } && Names.Distance(column.Text.Text, field) <= 2
            )
            ?.Text.Text;
}
