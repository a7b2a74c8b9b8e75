namespace FlowShopMip.Formats;

/// <summary>A table for people, which the terminal and the reports both show. Its cells are raw text.</summary>
internal sealed record TextTable(string Title, IReadOnlyList<string> Header, IReadOnlyList<string[]> Rows)
{
    /// <summary>How to read it.</summary>
    public string? Note { get; init; }

    /// <summary>Columns of numbers are set flush right.</summary>
    public bool IsNumeric(int column) =>
        Rows.Take(200)
            .All(row =>
                row[column] is "" or "-" or [>= '0' and <= '9' or '<' or '>', ..] or ['-', >= '0' and <= '9', ..]
            );
}
