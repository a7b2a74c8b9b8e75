using System.Globalization;
using System.Text;

namespace FlowShopMip.Tests;

/// <summary>
/// A random shop, and a file that holds it in a layout, separator, encoding and spelling that the seed picks.
/// </summary>
internal sealed class WrittenTable
{
    private static readonly DateTime Start = new(2026, 3, 2, 6, 0, 0);
    private static readonly string[] Ids =
    [
        "Süd",
        "gear 7",
        "A-102",
        "Göta",
        "hinge",
        "4711-b",
        "Max",
        "front door",
        "clip",
        "rail",
    ];
    private static readonly string[] Separators = [",", ";", "\t", "markdown", "aligned", "xlsx"];
    private static readonly string[] Totals = ["Total", "Summe", "Grand total", "Totaal:"];

    private static readonly string[][] MachineNames =
    [
        ["M1", "M2", "M3", "M4"],
        ["Machine 0", "Machine 1", "Machine 2", "Machine 3"],
        ["Machine A", "Machine B", "Machine C", "Machine D"],
        ["Saw", "Bohren", "Welding", "Paint shop"],
    ];

    private static readonly string[] DateForms =
    [
        "yyyy-MM-ddTHH:mm:ss",
        "yyyy-MM-dd HH:mm",
        "yyyy/M/d H:mm",
        "d.M.yyyy H:mm",
        "dd.MM.yy HH:mm",
        "dd/MM/yyyy HH:mm",
        "M/d/yyyy h:mm tt",
        "ddd d MMM yyyy HH:mm",
        "MMMM d, yyyy h:mm tt",
        "dd-MMM-yy HH:mm",
    ];

    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(false),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
        CodePagesEncodingProvider.Instance.GetEncoding(1252),
    ];

    private readonly SeededRandom random;
    private readonly string separator;
    private readonly string dateForm;
    private readonly string skip;
    private readonly bool hasCommas;
    private readonly string[] machines;
    private readonly ShopJob[] jobs;
    private readonly ShopCalendar calendar;

    public WrittenTable(int seed, bool hasSkips = false)
    {
        random = new(seed);
        (Layout, separator, dateForm) = ((Form)(seed % 6), Separators[seed / 6 % 6], Pick(DateForms));
        hasCommas = separator != "xlsx" && Flip();
        machines = Pick(MachineNames)[..(2 + random.Below(3))];
        var isBare = Layout >= Form.Bare;
        var (hasSetups, hasDues, hasDates) = (
            !isBare && Layout != Form.Steps && Flip(),
            !isBare && Flip(),
            !isBare && Flip()
        );
        decimal[] Times() => Vectors.Of(machines.Length, _ => random.Below(5) == 0 ? 0 : random.Below(200) / 4m);
        DateTime? Date() => hasDates && random.Below(4) > 0 ? Start.AddMinutes(15 * random.Below(3000)) : null;
        jobs = Vectors.Of(
            machines.Length + 1 + random.Below(6),
            job => new ShopJob(isBare ? $"J{job + 1}" : Ids[job], Times())
            {
                Setup = hasSetups ? Times() : null,
                Due = hasDues && !hasDates ? random.Below(400) - 20 : null,
                DueDate = hasDues ? Date() : null,
                ReleaseDate = Date(),
            }
        );
        skip = hasSkips
            ? Pick<string>(isBare && (separator is "aligned" or "\t") ? ["-", "n/a"] : ["", "", "-", "n/a"])
            : null;
        jobs = hasSkips ? [.. jobs.Select(WithSkips)] : jobs;
        calendar = hasDates ? new(Start, TimeUnit.Hour) : null;
        Shop = calendar?.CreateShop(jobs) ?? new(jobs);
        Options = new()
        {
            Problem = ProblemNames.FlowShop,
            StartsAt = calendar?.StartsAt,
            Unit = calendar?.Unit,
            Dates = dateForm[0] == 'd' ? DateOrder.DayFirst : DateOrder.MonthFirst,
        };
        Bytes = Encode(Cells());
    }

    public enum Form
    {
        Rows,
        Columns,
        Operations,
        Steps,
        Bare,
        BareAcross,
    }

    public Form Layout { get; }

    public FlowShopInstance Shop { get; }

    public ReadOptions Options { get; }

    public byte[] Bytes { get; }

    /// <summary>For a failure's message.</summary>
    public string Text { get; private set; }

    private static string[][] Turned(string[][] rows) =>
        Vectors.Of(rows[0].Length, column => rows.Select(row => row[column]).ToArray());

    private bool Flip() => random.Below(2) == 0;

    private T Pick<T>(T[] choices) => choices[random.Below(choices.Length)];

    // One job visits all machines, so that each is there and their order is known.
    private ShopJob WithSkips(ShopJob job, int index)
    {
        var kept = random.Below(machines.Length);
        var skips = Vectors.Of(machines.Length, machine => index != 1 && machine != kept && random.Below(3) == 0);
        decimal[] Visited(IReadOnlyList<decimal> times) => times?.Select((time, at) => skips[at] ? 0 : time).ToArray();
        return job with { P = Visited(job.P), Setup = Visited(job.Setup), Skips = skips };
    }

    private string Number(decimal? value) =>
        value is { } it ? ((Quantity)it).ToString().Replace('.', hasCommas ? ',' : '.') : "";

    private string Moment(DateTime? date) => date?.ToString(dateForm, CultureInfo.InvariantCulture) ?? "";

    private string[][] Cells()
    {
        List<(string Header, Func<ShopJob, string> Cell)> own =
        [
            .. new (string, Func<ShopJob, string> Cell)[]
            {
                ("Due date", job => Number(job.Due) + Moment(job.DueDate)),
                ("Release", job => Moment(job.ReleaseDate)),
            }.Where(column => jobs.Any(job => column.Cell(job) != "")),
        ];
        own.AddRange(Flip() ? [("Qty", job => $"{job.Id.Length * 25}")] : []);
        var (hasSetups, times) = (
            jobs[0].Setup is not null,
            jobs.Select(job => job.P.Select((time, at) => job.Visits(at) ? Number(time) : skip).ToArray()).ToArray()
        );
        string[] Own(ShopJob job) => [.. own.Select(column => column.Cell(job))];
        string[] headers = [.. own.Select(column => column.Header)];
        string[][] Whole() =>
            [
                [
                    Pick(["Job", "Order", machines is ["M1", "M2"] ? "" : "Produkt"]),
                    .. machines,
                    .. hasSetups ? machines.Select(name => $"{name} setup") : [],
                    .. headers,
                ],
                .. jobs.Select(
                    (job, index) =>
                        (string[])
                            [job.Id, .. times[index], .. job.Setup?.Select(time => Number(time)) ?? [], .. Own(job)]
                ),
                .. Flip()
                    ? []
                    : new string[][]
                    {
                        [
                            Pick(Totals),
                            .. machines.Select((_, machine) => Number(jobs.Sum(job => job.P[machine]))),
                            .. new string[(hasSetups ? machines.Length : 0) + own.Count].Select(_ => ""),
                        ],
                    },
            ];
        return Layout switch
        {
            Form.Rows => Whole(),
            Form.Columns => Turned(Whole()),
            Form.Operations =>
            [
                ["Job", "Machine", "Time", .. hasSetups ? ["Setup"] : Array.Empty<string>(), .. headers],
                .. jobs.SelectMany(job =>
                    machines
                        .Select(
                            (name, at) =>
                                (string[])
                                    [
                                        job.Id,
                                        name,
                                        Number(job.P[at]),
                                        .. hasSetups ? [Number(job.Setup[at])] : Array.Empty<string>(),
                                        .. Own(job),
                                    ]
                        )
                        .Where((_, at) => job.Visits(at))
                ),
            ],
            Form.Steps =>
            [
                [
                    "Job",
                    .. machines.SelectMany((_, at) => new[] { $"Machine {at + 1}", $"Duration {at + 1}" }),
                    .. headers,
                ],
                .. jobs.Select(
                    (job, index) =>
                        (string[])
                            [job.Id, .. times[index].SelectMany((time, at) => new[] { $"{at + 1}", time }), .. Own(job)]
                ),
            ],
            Form.Bare => times,
            _ => Turned(times),
        };
    }

    private byte[] Encode(string[][] rows)
    {
        var widths = Vectors.Of(rows[0].Length, column => rows.Max(row => row[column].Length));
        string Stored(string cell) =>
            cell == "" || decimal.TryParse(cell, CultureInfo.InvariantCulture, out _)
                ? cell
                : $"<c t='inlineStr'><is><t>{cell}</t></is></c>";
        var lines = rows.Select(row =>
                separator switch
                {
                    "xlsx" => string.Join('|', row.Select(Stored)),
                    "markdown" => $"| {string.Join(" | ", row)} |",
                    "aligned" => string.Join(
                        "  ",
                        row.Select(
                            (cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column])
                        )
                    ),
                    _ => string.Join(
                        separator,
                        row.Select(cell => cell.Contains(separator, StringComparison.Ordinal) ? $"\"{cell}\"" : cell)
                    ),
                }
            )
            .ToList();
        lines.InsertRange(
            1,
            separator == "markdown" && Layout < Form.Bare ? [string.Concat(widths.Select(_ => "|---")) + "|"] : []
        );
        lines.InsertRange(0, Flip() ? ["Plan for the week 10", ""] : []);
        lines.AddRange(Flip() ? ["", "All times are in hours"] : []);
        Text = string.Join(separator == "xlsx" ? "\n" : Pick(["\n", "\r\n"]), lines);
        var encoding = Pick(Encodings);
        return separator == "xlsx"
            ? new Xlsx(Xlsx.Data(Text)).ToBytes()
            : [.. encoding.GetPreamble(), .. encoding.GetBytes(Text)];
    }
}
