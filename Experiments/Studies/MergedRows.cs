namespace FlowShopMip.Experiments;

/// <summary>The current rows of several files of one study, and what a person should know of them.</summary>
internal sealed class MergedRows
{
    public MergedRows(IReadOnlyList<RowSource> sources)
    {
        var current = CurrentRows.Of(sources);
        Stored = current.Rows;
        Rows = [.. Stored.Select(stored => stored.Row)];
        Paper = Rows is [var first, ..] ? PaperStudy.PlanOf(first) : null;
        var coverage = new Coverage(sources, Paper);
        MissingShards = coverage.Missing;
        var outdated =
            sources.SelectMany(source => source.Rows).DistinctBy(stored => stored.Row.Key).Count() - Rows.Count;
        Notes =
        [
            .. coverage.Notes(),
            .. sources
                .Where(source => source.IsGrowing)
                .Select(source => $"{source.Path}: its study is still running. Merge again when that has ended."),
            .. sources
                .Where(source => source is { IsTorn: true, IsGrowing: false })
                .Select(source => $"{source.Path}: the last line has no line end, so it is left out as torn."),
            .. outdated == 0
                ? []
                : new[] { $"Rows left out, as their instance or order has changed since: {Numbers.Count(outdated)}." },
            .. current.Doubtful.Select(instance =>
                $"{instance}: the files hold different versions, and do not all say when they were run. The one that "
                + "seems newest is counted; to choose, leave the other file out."
            ),
        ];
    }

    public IReadOnlyList<StoredRow> Stored { get; }

    public IReadOnlyList<StudyRow> Rows { get; }

    /// <summary>Null for a folder's study.</summary>
    public StudyPlan? Paper { get; }

    public IReadOnlyList<Shard> MissingShards { get; }

    public IReadOnlyList<string> Notes { get; }
}
