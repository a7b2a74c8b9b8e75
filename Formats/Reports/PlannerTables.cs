namespace FlowShopMip.Formats;

/// <summary>A timetable's tables for the terminal and the report.</summary>
internal static class PlannerTables
{
    /// <summary>Null without due dates.</summary>
    public static string? LateJobs(Timetable timetable) =>
        !timetable.HasDueDates ? null
        : timetable.Jobs.Where(job => job.IsLate).OrderByDescending(job => job.Lateness).ToArray() is [_, ..] late
            ? $"{Numbers.Count(late.Length)} of {Numbers.Count(timetable.Jobs.Length)} jobs "
                + $"{(late.Length == 1 ? "is" : "are")} late: "
                + $"{RowList.Listed(late.Select(job => $"{job.Id} by {timetable.Times.Length(job.Lateness!.Value)}"))}."
        : "No job is late.";

    public static TextTable Jobs(Timetable timetable, int mostRows)
    {
        var (times, hasDueDates) = (timetable.Times, timetable.HasDueDates);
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
            [.. timetable.Jobs.Take(mostRows).Select(Row)]
        )
        {
            IsMarked = row => timetable.Jobs[row].IsLate,
            Note = Shortened(timetable.Jobs.Length, mostRows),
        };
    }

    /// <summary>Null without parallel machines.</summary>
    public static TextTable? Routes(Timetable timetable, int mostRows)
    {
        if (JobRoutes.Of(timetable) is not { } routes)
        {
            return null;
        }

        string[] Row(PlannedJob job) => [job.Id, .. routes.Cells(job.Id, label => label ?? "-", timetable.Times.End)];
        return new("Jobs by stage", ["Job", .. routes.Header], [.. timetable.Jobs.Take(mostRows).Select(Row)])
        {
            Note = Shortened(timetable.Jobs.Length, mostRows),
        };
    }

    public static TextTable WorkList(Timetable timetable, int machine, int mostRows)
    {
        var (times, entries) = (timetable.Times, timetable.WorkList(machine).ToList());
        string[] Row(ScheduleEntry entry) =>
            [
                entry.Job ?? "",
                timetable.Activity(entry),
                times.Start(entry.Start),
                times.End(entry.End),
                Numbers.Show(entry.End - entry.Start),
            ];
        var title = timetable.Stages?.FullLabelOf(machine - 1) ?? timetable.LabelOf(machine);
        return new(title, timetable.WorkListHeader, [.. entries.Take(mostRows).Select(Row)])
        {
            Note = Shortened(entries.Count, mostRows),
        };
    }

    private static string? Shortened(int rows, int mostRows) =>
        rows > mostRows
            ? $"The first {Numbers.Count(mostRows)} of {Numbers.Count(rows)}. "
                + "The workbook that --output writes has them all."
            : null;
}
