namespace FlowShopMip.Formats;

/// <summary>A plan's tables for the terminal and the report.</summary>
internal static class PlanTables
{
    /// <summary>Null without due dates.</summary>
    public static string? LateJobs(Plan plan) =>
        !plan.HasDueDates ? null
        : plan.Jobs.Where(job => job.IsLate).OrderByDescending(job => job.Lateness).ToArray() is [_, ..] late
            ? $"{Numbers.Count(late.Length)} of {Numbers.Count(plan.Jobs.Length)} jobs "
                + $"{(late.Length == 1 ? "is" : "are")} late: "
                + $"{RowList.Listed(late.Select(job => $"{job.Id} by {plan.Times.Length(job.Lateness!.Value)}"))}."
        : "No job is late.";

    public static TextTable Jobs(Plan plan, int mostRows)
    {
        var (times, hasDueDates) = (plan.Times, plan.HasDueDates);
        string[] Row(PlannedJob job) =>
            [
                job.Id,
                times.Start(job.Start),
                times.End(job.Finish),
                .. hasDueDates ? new[] { times.End(job.Due), Numbers.Show(job.Lateness) } : [],
            ];
        return new(
            "Jobs",
            ["Job", "Start", "Finish", .. hasDueDates ? new[] { "Due", times.WithUnit("Lateness") } : []],
            [.. plan.Jobs.Take(mostRows).Select(Row)]
        )
        {
            IsMarked = row => plan.Jobs[row].IsLate,
            Note = Shortened(plan.Jobs.Length, mostRows),
        };
    }

    public static TextTable WorkList(Plan plan, int machine, int mostRows)
    {
        var (times, entries) = (plan.Times, plan.WorkList(machine).ToList());
        string[] Row(ScheduleEntry entry) =>
            [
                entry.Job ?? "",
                Activity(plan, entry),
                times.Start(entry.Start),
                times.End(entry.End),
                Numbers.Show(entry.End - entry.Start),
            ];
        return new(plan.LabelOf(machine), WorkListHeader(plan), [.. entries.Take(mostRows).Select(Row)])
        {
            Note = Shortened(entries.Count, mostRows),
        };
    }

    public static string[] WorkListHeader(Plan plan) =>
        ["Job", "Activity", "Start", "End", plan.Times.WithUnit("Length")];

    public static string Activity(Plan plan, ScheduleEntry entry) =>
        Names.Of(entry.Kind) + (plan.NamesOperations ? $" {Numbers.Count(entry.Operation)}" : "");

    private static string? Shortened(int rows, int mostRows) =>
        rows > mostRows
            ? $"The first {Numbers.Count(mostRows)} of {Numbers.Count(rows)}. "
                + "The workbook that --output writes has them all."
            : null;
}
