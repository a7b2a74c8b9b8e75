namespace FlowShopMip.Formats;

/// <summary>A result as one offline HTML file.</summary>
public static class HtmlReport
{
    private const int MostRows = 5000;

    /// <summary>Writes the summary, the Gantt chart, the best value and bound over time, and the schedule.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(Instance instance, SolveResult result, string path)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(result);
        HtmlPage.Write(
            path,
            instance.Name ?? "Schedule",
            page =>
            {
                page.Facts(ResultSummary.Lines(instance, result));
                result.Notes.ToList().ForEach(page.Paragraph);
                if (result.Schedule is { } schedule)
                {
                    page.Gantt("Gantt chart", instance, schedule);
                    page.Progress(instance.Objective, result);
                    page.Table(Entries(schedule));
                }
            }
        );
    }

    private static TextTable Entries(Schedule schedule) =>
        new(
            "Schedule",
            ["Machine", "Start", "End", "Kind", "Job", "Operation"],
            [
                .. schedule
                    .Entries.OrderBy(entry => entry.Start)
                    .Take(MostRows)
                    .Select(entry =>
                        new[]
                        {
                            Numbers.Count(entry.Machine),
                            Numbers.Show(entry.Start),
                            Numbers.Show(entry.End),
                            Names.Of(entry.Kind),
                            entry.Job ?? "",
                            Numbers.Count(entry.Operation),
                        }
                    ),
            ]
        )
        {
            Note =
                schedule.Entries.Count > MostRows
                    ? $"The first {Numbers.Count(MostRows)} entries. The result file has them all."
                    : null,
        };
}
