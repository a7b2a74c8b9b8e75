using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>
/// The text of a rows file, version 1: the columns of a run, and after them, optionally, those of its origin. Each row
/// is one line, written at once, so only a last line without its line end can be torn.
/// </summary>
internal static class RowFormat
{
    private const int Version = 1;

    private static readonly string[] RunColumns =
    [
        "study",
        "instance",
        "group",
        "method",
        "status",
        "objective",
        "bound",
        "reference",
        "reference_is_optimum",
        "gap",
        "seconds",
        "nodes",
        "proved_by",
        "note",
        "seed",
        "time_limit",
        "fingerprint",
        "version",
    ];

    private static readonly string[] AllColumns =
    [
        .. RunColumns,
        "instance_fingerprint",
        "shard",
        "shards",
        "instances",
        "written",
    ];

    public static object?[] Header(bool withOrigin) => [.. withOrigin ? AllColumns : RunColumns];

    public static object?[] Cells(StoredRow stored, bool withOrigin) =>
        withOrigin
            ?
            [
                .. Cells(stored.Row),
                stored.Data,
                stored.Shard?.Index,
                stored.Shard?.Count,
                stored.Instances,
                stored.Written?.ToString("O", CultureInfo.InvariantCulture),
            ]
            : Cells(stored.Row);

    public static JsonDocument ToJson(StudyRow row) => JsonDocument.Of(RunColumns.Zip(Cells(row), KeyValuePair.Create));

    public static int WholeLines(byte[] bytes) => bytes.AsSpan().LastIndexOf((byte)'\n') + 1;

    /// <summary>The rows of the whole lines. A file that ends within its header has none.</summary>
    public static (List<StoredRow> Rows, bool WithOrigin) Parse(byte[] bytes)
    {
        var whole = WholeLines(bytes);
        var text = Encoding.UTF8.GetString(bytes, 0, whole > 0 ? whole : bytes.Length).TrimStart('\uFEFF');
        if (string.Join(',', AllColumns).StartsWith(text, StringComparison.Ordinal))
        {
            return ([], true);
        }

        var header = text[..(text.IndexOf('\n', StringComparison.Ordinal) + 1)].TrimEnd();
        var columns =
            Array.Find([AllColumns, RunColumns], known => string.Join(',', known) == header)
            ?? throw new InputException(
                "this is not a study's rows file as it was written, so it is left alone. "
                    + "Its first line is not the header study,instance,group,... in full, in order and with commas. "
                    + "Give the file that the study wrote."
            );
        List<StoredRow> rows =
        [
            .. DelimitedText
                .Rows(text, ",")
                .Skip(1)
                .Select(row => Numbers.At(() => Invariant($"row {row.Number}"), () => Parse(row, columns))),
        ];
        return columns == AllColumns ? (rows, true) : (StoredRow.WithDataInferred(rows), false);
    }

    private static object?[] Cells(StudyRow row) =>
        [
            row.Study,
            row.Instance,
            row.Group,
            row.Method,
            row.Status,
            row.Objective,
            row.Bound,
            row.Reference,
            row.ReferenceIsOptimum,
            row.Gap,
            row.Seconds,
            row.Nodes,
            row.ProvedBy,
            row.Note,
            row.Seed,
            row.TimeLimit,
            row.Fingerprint,
            Version,
        ];

    private static StoredRow Parse(Row row, string[] columns)
    {
        if (row.Cells.Length != columns.Length || As("version", Numbers.ToInt) != Version)
        {
            throw new InputException(
                Invariant(
                    $"expected the {columns.Length} values of a version {Version} row. Delete the row to run it again."
                )
            );
        }

        var run = new StudyRow
        {
            Study = Text("study"),
            Instance = Text("instance"),
            Fingerprint = Text("fingerprint"),
            Group = Text("group"),
            Method = Text("method"),
            Status = Text("status"),
            Objective = Value("objective"),
            Bound = Value("bound"),
            ProvedBy = Maybe("proved_by"),
            Seconds = As("seconds", Numbers.ToDouble),
            Nodes = (long?)Value("nodes")?.ToDouble(),
            Reference = Value("reference"),
            ReferenceIsOptimum = Text("reference_is_optimum").Equals("true", StringComparison.OrdinalIgnoreCase),
            Seed = As("seed", Numbers.ToInt),
            TimeLimit = As("time_limit", Numbers.ToDouble),
            Note = Maybe("note"),
        };
        return columns == RunColumns
            ? new(run, run.Fingerprint)
            : new(
                run,
                Text("instance_fingerprint"),
                Optional("shard", Numbers.ToInt) is { } index
                    ? Shard.Checked(index, As("shards", Numbers.ToInt))
                    : null,
                Optional("instances", Numbers.ToInt),
                Optional("written", ToTime)
            );

        string Text(string field) => SafeText.FromCell(row[Array.IndexOf(columns, field)].Text);

        string? Maybe(string field) => Text(field) is { Length: > 0 } text ? text : null;

        T As<T>(string field, Func<string, T> convert) => Numbers.At(() => field, () => convert(Text(field)));

        T? Optional<T>(string field, Func<string, T> convert)
            where T : struct => Maybe(field) is null ? null : As(field, convert);

        Quantity? Value(string field) =>
            Optional(field, text => Numbers.ToQuantity(text, isExact: !text.Contains('E', StringComparison.Ordinal)));
    }

    // Any other spelling leaves the order of day and month in doubt.
    private static DateTime ToTime(string text) =>
        DateTime.TryParseExact(
            text,
            ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
            out var time
        )
            ? time
            : throw new InputException($"{SafeText.Quoted(text)} is not a time such as 2030-01-31T09:30:00Z.");
}
