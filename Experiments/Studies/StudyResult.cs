namespace FlowShopMip.Experiments;

/// <summary>The rows of a study, and what they add up to.</summary>
public sealed class StudyResult
{
    private readonly TextTable[] tables;

    internal StudyResult(string name, IReadOnlyList<StudyRow> rows, TextTable[] tables)
    {
        Name = name;
        Rows = rows;
        this.tables = tables;
    }

    /// <summary>What was studied.</summary>
    public string Name { get; }

    /// <summary>One row for each run.</summary>
    public IReadOnlyList<StudyRow> Rows { get; }

    /// <summary>The rows with the status error or contradiction.</summary>
    public IReadOnlyList<StudyRow> Failures => [.. Rows.Where(StudySummary.IsFailed)];

    /// <summary>Whether no run contradicts the checker or its reference.</summary>
    public bool Agree => Rows.All(row => row.Status != StudyRow.Contradiction);

    /// <summary>Remarks, such as which rows a merge left out.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The rows' warnings, each after the name of its instance.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. Rows.SelectMany(row => row.Warnings.Select(warning => $"{row.Instance}: {warning}")).Distinct()];

    /// <summary>
    /// The shards that a merge lacks, as <see cref="StudyOptions.Shard"/> takes them. Null if it is no merge.
    /// </summary>
    public IReadOnlyList<(int Index, int Count)>? MissingShards { get; internal init; }

    /// <summary>
    /// Tables by group and method, with any published figures. The page adds charts of gaps and proofs.
    /// </summary>
    public Report ToReport() =>
        new(
            new($"Study: {Name}", remarks => Json(this, remarks))
            {
                Tables = tables,
                Notes = Notes,
                Warnings = Warnings,
                Page = (page, notes) => StudySummary.Fill(page, tables, Rows, [.. notes, .. Notes]),
            }
        );

    internal static JsonDocument Json(StudyResult? study, Remarks remarks)
    {
        var document = new JsonDocument
        {
            { "study", study?.Name },
            { "tables", study?.tables.Select(table => table.ToJson()) ?? [] },
            { "rows", study?.Rows.Select(RowFormat.ToJson) ?? [] },
            { "notes", remarks.Notes.Concat(study?.Notes ?? []) },
            { "warnings", remarks.Warnings },
        };
        document.AddIfGiven(
            "missingShards",
            study?.MissingShards?.Select(shard => new Shard(shard.Index, shard.Count).ToString())
        );
        return document;
    }
}
