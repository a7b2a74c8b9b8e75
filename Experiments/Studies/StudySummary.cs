using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>A study's rows as tables, with the published figures in brackets, and as a report.</summary>
internal static class StudySummary
{
    private static readonly HashSet<string> ExactMethods =
    [
        .. Catalog
            .All.SelectMany(catalog => catalog.Methods)
            .Where(method => method.Kind == MethodKind.Exact)
            .Select(method => method.Name),
    ];

    public static IEnumerable<TextTable> Tables(StudyPlan plan, IReadOnlyList<StudyRow> rows)
    {
        var byInstance = rows.ToLookup(row => row.Instance);
        return plan
            .Parts.Select(part =>
                Table(part, [.. part.Cases.SelectMany(studied => byInstance[SafeText.Printable(studied.Name)])])
            )
            .Where(table => table.Rows.Count > 0);
    }

    /// <summary>The tables of rows that come from files, where only a paper's plan can be made again.</summary>
    public static TextTable[] StoredTables(StudyPlan? paper, IReadOnlyList<StudyRow> rows) =>
        paper is null ? [Table(FolderStudy.Part([]), rows)] : [.. Tables(paper, rows)];

    public static TextTable Table(StudyPart part, IReadOnlyList<StudyRow> rows)
    {
        var error = part.DividesByReference ? "error" : "gap";
        var allRules = rows.Where(row => row is { Method: "paper-bnb", Nodes: > 0 } && IsOwnProof(row))
            .DistinctBy(row => row.Instance)
            .ToDictionary(row => row.Instance);
        (
            string Name,
            bool IsShown,
            Func<StudyRow[], double?> Ours,
            Func<Published, double?> Theirs,
            Func<double?, string> Show
        )[] columns =
        [
            ("Runs", true, runs => runs.Length, _ => null, Numbers.Count),
            (
                "Optimal",
                true,
                runs => Mean(runs.Where(row => row.ReferenceIsOptimum), row => IsOptimal(row) ? 100 : 0),
                paper => paper.Optimal,
                Percent
            ),
            ($"Mean {error}", true, runs => Mean(runs, Error), paper => paper.MeanError, Percent),
            ($"Worst {error}", true, runs => runs.Max(Error), paper => paper.WorstError, Percent),
            (
                "Mean value",
                Has(paper => paper.MeanValue),
                runs => Mean(runs, row => row.Objective?.ToDouble()),
                paper => paper.MeanValue,
                Numbers.Count
            ),
            ("Seconds", true, runs => Mean(runs, row => row.Seconds), paper => paper.Seconds, Numbers.Seconds),
            ("Nodes", true, runs => Mean(runs, row => row.Nodes), paper => paper.Nodes, Numbers.Count),
            (
                "Node ratio",
                Has(paper => paper.NodeRatio),
                runs => Mean(runs.Where(IsOwnProof), NodeRatio),
                paper => paper.NodeRatio,
                Numbers.Seconds
            ),
            (
                "Unsolved",
                true,
                runs => IsExact(runs[0]) ? runs.Count(row => !IsOwnProof(row)) : null,
                paper => paper.Unsolved,
                Numbers.Count
            ),
            ("Failed", rows.Any(IsFailed), runs => runs.Count(IsFailed), _ => null, Numbers.Count),
        ];
        var lines = rows.GroupBy(row => (row.Group, row.Method))
            .Select(runs =>
            {
                var paper = part.Published.FirstOrDefault(figures => (figures.Group, figures.Method) == runs.Key);
                return (string[])
                    [
                        runs.Key.Group,
                        runs.Key.Method,
                        .. columns.Select(column =>
                            column.Show(column.Ours([.. runs]))
                            + (
                                paper is not null && column.Theirs(paper) is { } theirs
                                    ? $" ({column.Show(theirs)})"
                                    : ""
                            )
                        ),
                    ];
            })
            .ToArray();
        int[] shown =
        [
            0,
            1,
            .. Enumerable
                .Range(2, columns.Length)
                .Where(index => columns[index - 2].IsShown && lines.Any(line => line[index] != "-")),
        ];
        string[] header = ["Group", "Method", .. columns.Select(column => column.Name)];
        return new(
            part.Title,
            [.. shown.Select(index => header[index])],
            [.. lines.Select(line => Array.ConvertAll(shown, index => line[index]))]
        )
        {
            Note = Explain(part, rows),
        };

        bool Has(Func<Published, double?> figure) => part.Published.Any(paper => figure(paper) is not null);

        double? NodeRatio(StudyRow row) => (double?)allRules.GetValueOrDefault(row.Instance)?.Nodes / row.Nodes;

        double? Error(StudyRow row) =>
            IsOptimal(row) ? 0
            : !part.DividesByReference ? 100 * row.Gap
            : row.Reference?.ToDouble() > 0
                ? 100 * (row.Objective - row.Reference)?.ToDouble() / row.Reference?.ToDouble()
            : null;
    }

    public static void Fill(
        HtmlPage page,
        IEnumerable<TextTable> tables,
        IReadOnlyList<StudyRow> rows,
        IEnumerable<string> notes
    )
    {
        page.Facts([
            ("Instances", Numbers.Count(rows.DistinctBy(row => row.Instance).Count())),
            ("Runs", Numbers.Count(rows.Count)),
            ("Failed", Numbers.Count(rows.Count(IsFailed))),
        ]);
        notes.ToList().ForEach(page.Paragraph);
        var gaps = rows.Where(row => row.Gap is not null)
            .GroupBy(row => row.Method)
            .Select(runs => Cumulative(runs.Key, runs.Select(row => 100 * row.Gap!.Value), 100.0 / runs.Count()));
        page.Section(
            "Gap distributions",
            new StepChart("Gap to the reference, %", "Runs within that gap, %", [.. gaps]) { StartsAtZero = true }.Draw
        );
        var proofs = rows.Where(IsExact)
            .GroupBy(row => row.Method)
            .Select(runs => Cumulative(runs.Key, runs.Where(IsOwnProof).Select(row => row.Seconds), 1));
        page.Section(
            "Instances proved against time",
            new StepChart("Seconds", "Instances proved", [.. proofs])
            {
                StartsAtZero = true,
                IsLogarithmicInX = true,
            }.Draw
        );
        tables.ToList().ForEach(page.Table);
        if (rows.Any(IsFailed))
        {
            page.Table(
                new(
                    "Failed runs",
                    ["Instance", "Method", "Cause"],
                    [.. rows.Where(IsFailed).Select(row => new[] { row.Instance, row.Method, row.Note ?? "" })]
                )
            );
        }
    }

    public static bool IsFailed(StudyRow row) => row.Status is StudyRow.Error or StudyRow.Contradiction;

    private static string Explain(StudyPart part, IReadOnlyList<StudyRow> rows)
    {
        var unproved = rows.Where(row => !row.ReferenceIsOptimum && row.Objective is not null)
            .DistinctBy(row => row.Instance)
            .Count();
        var reference =
            unproved == 0
                ? "the proved optimum"
                : $"a lower bound on {Numbers.Count(unproved)} instances, and the optimum on any others";
        return $"{(part.DividesByReference ? "Error is (value - reference) / reference" : "Gap is (value - reference) / value")}; "
            + $"the reference is {reference}.{(part.Published.Count > 0 ? " Published figures are in brackets." : "")} {part.Note}".TrimEnd();
    }

    private static Series Cumulative(string name, IEnumerable<double> values, double weight) =>
        new(
            name,
            [
                .. values
                    .Order()
                    .Select((value, index) => (X: value, Y: weight * (index + 1)))
                    .GroupBy(point => point.X)
                    .Select(tied => tied.Last()),
            ]
        );

    private static double? Mean(IEnumerable<StudyRow> rows, Func<StudyRow, double?> value) => rows.Average(value);

    private static string Percent(double? percent) =>
        percent is > 0 and < 0.1 ? Invariant($"{percent:0.####}%") : Numbers.Percent(percent / 100);

    private static bool IsOptimal(StudyRow row) => row.Gap <= Cost.RelativeTolerance;

    private static string MethodName(StudyRow row) => row.Method.Split(' ')[0];

    private static bool IsExact(StudyRow row) => ExactMethods.Contains(MethodName(row));

    // A model that was stopped has not solved its instance, even if the quick bound that every result carries meets it.
    private static bool IsOwnProof(StudyRow row) =>
        row.Status == "infeasible"
        || (
            row.Status == "optimal"
            && (MethodName(row) is Auto.Name or ExactSearch.Name || row.ProvedBy == MethodName(row))
        );
}
