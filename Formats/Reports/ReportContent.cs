namespace FlowShopMip.Formats;

/// <summary>What one kind of answer puts in a <see cref="Report"/>.</summary>
/// <param name="Title">The heading of the page.</param>
/// <param name="Json">Given the notes from reading the input, and all warnings.</param>
internal sealed record ReportContent(string Title, Func<Remarks, JsonDocument> Json)
{
    /// <summary>Lines that come before the facts.</summary>
    public IReadOnlyList<string> Opening { get; init; } = [];

    public IEnumerable<(string Label, string Value)> Facts { get; init; } = [];

    public IReadOnlyList<TextTable> Tables { get; init; } = [];

    /// <summary>Whether the text has an empty line between the facts and the tables.</summary>
    public bool SetsTablesApart { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Given the notes from reading the input. Null shows what the text does, and all notes.</summary>
    public Action<HtmlPage, IReadOnlyList<string>>? Page { get; init; }
}
