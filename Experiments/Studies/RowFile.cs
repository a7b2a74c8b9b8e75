using System.Text;
using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>
/// A study's rows, version 1. Each is one line, written at once, so only a last line without its line end can be torn.
/// </summary>
internal sealed class RowFile : IDisposable
{
    private const int Version = 1;

    private static readonly string[] Header =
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

    private readonly string path;
    private readonly FileStream stream;

    /// <summary>Opens or creates the file, and holds it against other studies.</summary>
    public RowFile(string path, string settings)
    {
        this.path = path;
        OutputFile.RequireExtension(path, ".csv");
        stream = Guard(() =>
            new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0)
        );
        try
        {
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            Rows = Numbers.At(() => path, () => Parse(bytes));
            RequireSettings(Rows, settings, $"{path} holds", "Resume with those settings, or give another --output.");
            stream.SetLength(WholeLines(bytes));
            stream.Seek(0, SeekOrigin.End);
            if (stream.Length == 0)
            {
                Append([.. Header]);
            }
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Those that the file held when it was opened.</summary>
    public IReadOnlyList<StudyRow> Rows { get; }

    public static List<StudyRow> Read(string path) =>
        InputFile.Parse(path, InputFile.ResultMegabytes, file => Parse(file.Bytes));

    /// <summary>Writes each run of the files once, and keeps the rows that the target has already.</summary>
    public static List<StudyRow> Merge(IEnumerable<string> sources, string target)
    {
        OutputFile.RequireWritable(target, ".csv");
        List<StudyRow> rows =
        [
            .. (File.Exists(target) ? sources.Prepend(target) : sources).SelectMany(Read).DistinctBy(row => row.Key),
        ];
        RequireSettings(
            rows,
            rows.FirstOrDefault()?.Settings,
            "The files also hold",
            "Merge only the shards of one study."
        );
        rows = [.. rows.OrderBy(row => row.Instance, StringComparer.Ordinal)];
        OutputFile.WriteText(target, writer => DelimitedText.Write(writer, rows.Select(Cells).Prepend([.. Header])));
        return rows;
    }

    public static JsonDocument ToJson(StudyRow row) => JsonDocument.Of(Header.Zip(Cells(row), KeyValuePair.Create));

    public void Append(StudyRow row) => Append(Cells(row));

    public void Dispose() => stream.Dispose();

    private static int WholeLines(byte[] bytes) => bytes.AsSpan().LastIndexOf((byte)'\n') + 1;

    private static void RequireSettings(IEnumerable<StudyRow> rows, string? settings, string subject, string fix)
    {
        if (rows.FirstOrDefault(row => row.Settings != settings) is { } other)
        {
            throw new InputException($"{subject} rows of {other.Settings}, and this is {settings}. {fix}");
        }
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

    private static List<StudyRow> Parse(byte[] bytes)
    {
        var (header, whole) = (string.Join(',', Header), WholeLines(bytes));
        var text = Encoding.UTF8.GetString(bytes, 0, whole > 0 ? whole : bytes.Length).TrimStart('\uFEFF');
        return whole > 0 && text.AsSpan(0, text.IndexOf('\n', StringComparison.Ordinal)).TrimEnd().SequenceEqual(header)
                ?
                [
                    .. DelimitedText
                        .Rows(text, ",")
                        .Skip(1)
                        .Select(row => Numbers.At(() => Invariant($"row {row.Number}"), () => Parse(row))),
                ]
            : header.StartsWith(text, StringComparison.Ordinal) ? []
            : throw new InputException("this is not a study's rows file as it was written, so it is left alone.");
    }

    private static StudyRow Parse(Row row)
    {
        if (row.Cells.Length != Header.Length || Numbers.ToInt(Text("version")) != Version)
        {
            throw new InputException(
                Invariant(
                    $"expected the {Header.Length} values of a version {Version} row. Delete the row to run it again."
                )
            );
        }

        return new()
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
            Seconds = Numbers.ToDouble(Text("seconds")),
            Nodes = (long?)Value("nodes")?.ToDouble(),
            Reference = Value("reference"),
            ReferenceIsOptimum = Text("reference_is_optimum").Equals("true", StringComparison.OrdinalIgnoreCase),
            Seed = Numbers.ToInt(Text("seed")),
            TimeLimit = Numbers.ToDouble(Text("time_limit")),
            Note = Maybe("note"),
        };

        string Text(string field) => SafeText.FromCell(row[Array.IndexOf(Header, field)].Text);

        string? Maybe(string field) => Text(field) is { Length: > 0 } text ? text : null;

        Quantity? Value(string field) =>
            Maybe(field) is { } text
                ? Numbers.ToQuantity(text, isExact: !text.Contains('E', StringComparison.Ordinal))
                : null;
    }

    private void Append(object?[] cells)
    {
        using var line = new StringWriter();
        DelimitedText.Write(line, [cells]);
        lock (stream)
        {
            Guard(() =>
            {
                stream.Write(Encoding.UTF8.GetBytes(line.ToString()));
                return stream;
            });
        }
    }

    private FileStream Guard(Func<FileStream> act)
    {
        try
        {
            return act();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{path}: cannot be written: {error.Message} Each running study needs a file of its own.",
                error
            );
        }
    }
}
