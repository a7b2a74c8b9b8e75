using System.Text.RegularExpressions;

namespace FlowShopMip.Experiments;

/// <summary>An instance file, with what is known of its optimum. The solver is never told that.</summary>
internal sealed partial record KnownCase(string Path, Objective? Objective, Quantity? Lower, Quantity? Upper)
{
    private static readonly string[] Columns = ["file", "objective", "lower", "upper"];

    /// <summary>The file's name without the numbers at its end, which a family of files shares.</summary>
    public string Family => Numbering().Replace(System.IO.Path.GetFileNameWithoutExtension(Path), "");

    /// <summary>Reads a comma-separated list, whose files are relative to its own folder.</summary>
    public static KnownCase[] ReadList(string path) =>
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
                        "found no cases. Give a comma-separated table with one column file and, if you like, objective, lower and upper."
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

    public Instance Read() => InstanceFile.Read(Path, new() { Objective = Objective });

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
        );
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
