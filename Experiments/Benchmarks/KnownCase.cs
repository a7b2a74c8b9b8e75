using System.Text.RegularExpressions;

namespace FlowShopMip.Experiments;

/// <summary>An instance file, with what is known of its optimum. The solver is never told that.</summary>
internal sealed partial record KnownCase(string Path, Objective? Objective, Quantity? Lower, Quantity? Upper)
{
    private static readonly string[] Columns = ["file", "objective", "lower", "upper", "reference"];

    /// <summary>A value to measure the excess by in place of <see cref="Upper"/>, which nobody vouches for.</summary>
    public Quantity? Reference { get; init; }

    public bool NoWait { get; init; }

    public bool Blocking { get; init; }

    /// <summary>The options with which the command reads it as <see cref="Read"/> does.</summary>
    public string[] Arguments =>
        [
            .. Objective is { } objective ? ["--objective", Names.Of(objective)] : Array.Empty<string>(),
            .. Variants.Select(name => $"--{name}"),
        ];

    private IEnumerable<string> Variants =>
        new[] { NoWait ? "no-wait" : null, Blocking ? "blocking" : null }.OfType<string>();

    /// <summary>The cases of a list, or the files that a name with wildcards stands for.</summary>
    public static KnownCase[] At(string path) =>
        System.IO.Path.GetFileName(path).AsSpan().ContainsAny('*', '?') && !File.Exists(path)
            ? Matching(path)
            : ReadList(path);

    public Instance Read() =>
        InstanceFile.Read(
            Path,
            new()
            {
                Objective = Objective,
                MachineSettings =
                    NoWait || Blocking
                        ? [new("all") { MaxWait = NoWait ? 0 : null, Buffer = Blocking ? 0 : null }]
                        : [],
            }
        );

    /// <summary>Its row of a table: its name without the numbers at the end, and what tells plain shops apart.</summary>
    public (string Label, int Jobs) TableRow()
    {
        var instance = Read();
        var asFiled = Variants.Any() ? (this with { NoWait = false, Blocking = false }).Read() : instance;
        string[] parts =
        [
            Numbering().Replace(System.IO.Path.GetFileNameWithoutExtension(Path), ""),
            .. asFiled is FlowShopInstance { Shop.IsPlain: true }
                ? [FormattableString.Invariant($"m={instance.MachineCount}"), Names.Of(instance.Objective)]
            : asFiled is HybridFlowShopInstance { Shop: var shop } && shop.UsesOnly(Shop.Plain | ShopFeatures.Stages)
                ? [FormattableString.Invariant($"s={shop.Stages.Count}"), Names.Of(instance.Objective)]
            : Array.Empty<string>(),
            .. Variants,
        ];
        return (string.Join(", ", parts), instance.JobCount);
    }

    /// <exception cref="ContradictionException">The result's schedule or bound lies outside what is known.</exception>
    public void RequireAgreement(SolveResult result)
    {
        if (
            (Lower is { } lower && result.Objective is { } objective && Agreement.Exceeds(lower, objective))
            || (
                Upper is { } upper
                && (
                    result.Status == SolveStatus.Infeasible
                    || (result.Bound is { } bound && Agreement.Exceeds(bound, upper))
                )
            )
        )
        {
            throw new ContradictionException(
                $"{Path}: the optimum is said to be from {Numbers.Show(Lower)} to {Numbers.Show(Upper)}, but the run gives {Numbers.Show(result.Bound)} to {Numbers.Show(result.Objective)}."
            );
        }
    }

    private static KnownCase[] Matching(string pattern)
    {
        var folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(pattern))!;
        var files = Directory.Exists(folder)
            ? Directory.GetFiles(folder, System.IO.Path.GetFileName(pattern), new EnumerationOptions())
            : [];
        return files.Length == 0
            ? throw new InputException($"{pattern}: no file has such a name.")
            : [.. files.Order(StringComparer.Ordinal).Select(file => new KnownCase(file, null, null, null))];
    }

    // A comma-separated list, whose files are relative to its own folder.
    private static KnownCase[] ReadList(string path) =>
        InputFile.Parse(
            path,
            InputFile.InstanceMegabytes,
            file =>
            {
                var rows = file.IsWorkbook
                    ? []
                    : DelimitedText.Rows(file.Text, ",").Where(row => row.OwnColumns.Any()).ToList();
                var header = rows.FirstOrDefault()?.Cells.Select(cell => cell.Text.ToLowerInvariant()).ToList() ?? [];
                if (
                    rows.Count < 2
                    || !header.Contains("file")
                    || Array.Exists(Columns, name => header.Count(name.Equals) > 1)
                )
                {
                    throw new InputException(
                        "found no cases. Give a comma-separated table with one column file and, if you like, objective, lower, upper and reference."
                    );
                }

                var folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!;
                return rows.Skip(1)
                    .Select(row =>
                        Numbers.At(
                            () => FormattableString.Invariant($"row {row.Number}"),
                            () => Of(row, header, folder)
                        )
                    )
                    .ToArray();
            }
        );

    private static KnownCase Of(Row row, List<string> header, string folder)
    {
        if (row.OwnColumns.Max() >= header.Count)
        {
            throw new InputException("it has more cells than the header. Write numbers with a decimal point.");
        }

        var known = new KnownCase(
            System.IO.Path.Combine(folder, Text("file") ?? throw new InputException("the file is missing.")),
            Text("objective") is { } objective ? Names.Parse<Objective>(objective, "objective") : null,
            Value("lower"),
            Value("upper")
        )
        {
            Reference = Value("reference"),
        };
        return known is { Lower: { } lower, Upper: { } upper } && Agreement.Exceeds(lower, upper)
            ? throw new InputException("lower is above upper.")
            : known;

        string? Text(string column) => row[header.IndexOf(column)] is { IsEmpty: false } cell ? cell.Text : null;

        // Published values are often rounded, so they are compared as real numbers are.
        Quantity? Value(string column) =>
            Text(column) is { } text ? Numbers.ToQuantity(text, isExact: false) : (Quantity?)null;
    }

    [GeneratedRegex(@"(?<=\p{L})[-_. \d]+$")]
    private static partial Regex Numbering();
}
