namespace FlowShopMip.Formats;

internal enum DraftSource
{
    Json,
    Table,
    Benchmark,
}

/// <summary>One job as a file gives it.</summary>
/// <param name="Id">Null takes the default.</param>
/// <param name="Number">A field's number in plain form, or null if the job has none. It is read only if it is needed.</param>
/// <param name="Place">Where a field is, or should be.</param>
internal sealed record DraftJob(string? Id, Func<string, string?> Number, Func<string, string> Place)
{
    /// <summary>Whether a field's number is a formula's result. Null if the file has no formulas.</summary>
    public Func<string, bool>? IsFormula { get; init; }
}

/// <summary>What a reader found, before it is known which problem that makes.</summary>
/// <param name="Source">The kind of file.</param>
/// <param name="Fields">The job fields that occur, without the id.</param>
/// <param name="Jobs">In the file's order.</param>
internal sealed record Draft(DraftSource Source, IReadOnlyCollection<string> Fields, IReadOnlyList<DraftJob> Jobs)
{
    public string? Name { get; init; }

    /// <summary>The file's own problem and shop data.</summary>
    public ReadOptions Settings { get; init; } = new();

    /// <summary>A table's columns that are no known field.</summary>
    public IReadOnlyList<string> OtherColumns { get; init; } = [];
}
