using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>A result as a workbook. Programs rely on the first two sheets; those after them are for planners.</summary>
internal static class ResultWorkbook
{
    /// <param name="instance">Null leaves out the planners' sheets.</param>
    /// <param name="result">What to write.</param>
    /// <param name="path">Where.</param>
    /// <param name="wait">How long the file may take.</param>
    public static void Write(Instance? instance, SolveResult result, string path, FileWait? wait)
    {
        if (result.Schedule?.Entries.Count is { } count && count > ResultFile.MostWorkbookEntries)
        {
            throw new InputException(
                $"{path}: cannot be written: the schedule has {Numbers.Count(count)} entries, more than a sheet holds. Write it as .csv."
            );
        }

        SheetContent[] sheets =
        [
            new("Schedule", ScheduleTable.HeaderOf(result), ScheduleTable.Rows(result)),
            new("Summary", ["field", "value"], Summary(result)),
            .. (instance, result.Schedule) is ({ } shop, { } schedule) ? ForPlanners(new(shop, schedule)) : [],
        ];
        var showsSeconds = result.Schedule?.Entries.Any(entry => result.MomentOf(entry.End)?.Second > 0) == true;
        OutputFile.Write(path, stream => WorkbookWriter.Write(stream, sheets, showsSeconds), wait);
    }

    private static IEnumerable<object?[]> Summary(SolveResult result) =>
        ResultJson
            .Of(result)
            .Where(field => field.Value is null or string or ValueType)
            .Select(field => new[] { field.Name, field.Name == "startsAt" ? result.StartsAt : field.Value })
            .Concat(result.Warnings.Select(warning => new object?[] { new Marked("warning"), warning }))
            .Concat(result.Notes.Select(note => new object?[] { "note", note }));

    private static IEnumerable<SheetContent> ForPlanners(Timetable timetable)
    {
        var (times, routes) = (timetable.Times, JobRoutes.Of(timetable));
        yield return new(
            "Jobs",
            [
                "Job",
                "Start",
                "Finish",
                "Due",
                times.WithUnit("Lateness"),
                times.WithUnit("To spare"),
                .. routes?.Header ?? [],
            ],
            timetable.Jobs.Select<PlannedJob, object?[]>(job =>
                [
                    job.Id,
                    times.Value(job.Start),
                    times.Value(job.Finish),
                    times.Value(job.Due),
                    job.IsLate ? new Marked(job.Lateness) : job.Lateness,
                    job.TimeToSpare,
                    .. routes?.Cells(job.Id, label => label, times.Value) ?? [],
                ]
            )
        );
        foreach (var machine in timetable.Machines)
        {
            yield return new(
                SheetName(machine, timetable.NameOf(machine)),
                timetable.WorkListHeader,
                timetable
                    .WorkList(machine)
                    .Select(entry =>
                        new[]
                        {
                            entry.Job,
                            timetable.Activity(entry),
                            times.Value(entry.Start),
                            times.Value(entry.End),
                            entry.End - entry.Start,
                        }
                    )
            );
        }
    }

    // The number keeps names apart that are alike once they are cut to what a tab allows.
    private static string SheetName(int machine, string? name)
    {
        var allowed = SafeText
            .Printable(name ?? "")
            .Select(letter => @"[]:*?/\".Contains(letter, StringComparison.Ordinal) ? '-' : letter);
        return name is null ? Invariant($"Machine {machine}") : Invariant($"{machine} {string.Concat(allowed)}");
    }
}
