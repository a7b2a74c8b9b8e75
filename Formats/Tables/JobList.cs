namespace FlowShopMip.Formats;

/// <summary>A job order on one line.</summary>
public static class JobList
{
    private static readonly string[] Separators = [",", ";", " "];

    /// <summary>
    /// Splits at commas, semicolons or spaces, whichever finds the most jobs. An id that holds one goes in quotes.
    /// </summary>
    /// <returns>The ids as they are written, whether or not the instance has them.</returns>
    /// <exception cref="InputException">An order gives the instance no timeline, as on versatile machines.</exception>
    public static IReadOnlyList<string> Parse(string text, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(instance);
        if (!GivesTimeline(instance))
        {
            throw new InputException($"{instance.Problem} has no common job order. Give a schedule file instead.");
        }

        return Separators
            .Select(separator =>
                DelimitedText
                    .Rows(text, separator)
                    .SelectMany(row => row.Cells)
                    .Where(cell => !cell.IsEmpty)
                    .Select(cell => cell.Text)
                    .ToArray()
            )
            .MaxBy(ids => ids.Count(id => instance.IndexOf(id) is not null))!;
    }

    internal static bool GivesTimeline(Instance instance) => instance is SequencedInstance or HybridFlowShopInstance;
}
