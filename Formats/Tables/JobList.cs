namespace FlowShopMip.Formats;

/// <summary>A job order on one line.</summary>
internal static class JobList
{
    private static readonly string[] Separators = [",", ";", " "];

    /// <summary>
    /// Split at commas, semicolons or spaces, whichever finds the most jobs. An id that holds one goes in quotes.
    /// </summary>
    public static string[] Parse(string text, Instance instance) =>
        Separators
            .Select(separator =>
                DelimitedText
                    .Rows(text, separator)
                    .SelectMany(row => row.Cells)
                    .Where(cell => !cell.IsEmpty)
                    .Select(cell => cell.Text)
                    .ToArray()
            )
            .MaxBy(ids => ids.Count(id => instance.IndexOf(id) is not null))!;

    public static SequencedInstance RequireSequenced(Instance instance) =>
        instance as SequencedInstance
        ?? throw new InputException($"{instance.Problem} has no common job order. Give a schedule file instead.");
}
