using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Presents the result of a solve.</summary>
public static class ResultReport
{
    private const int MostJobsListed = 200;
    private const int LeastJobsListed = 20;
    private const int MostRows = 5000;
    private const int MostJobsInText = 60;

    /// <summary>
    /// The text is the summary and the orders, and with dates the table by job, the JSON is that of a result file, and
    /// the page is that of <see cref="HtmlReport"/>.
    /// </summary>
    public static Report ToReport(this SolveResult result, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(instance);
        var timetable = new Lazy<Timetable?>(() => result.Schedule is { } schedule ? new(instance, schedule) : null);
        return new(
            new(instance.Name ?? "Schedule", remarks => ResultJson.Of(remarks.Onto(result)))
            {
                Facts = ResultSummary.Lines(instance, result).Concat(Orders(instance, result, timetable)),
                Tables =
                    instance is IShopInstance { Calendar: not null } && timetable.Value is { } dated
                        ? [PlannerTables.Jobs(dated, MostJobsInText)]
                        : [],
                SetsTablesApart = true,
                Notes = result.Notes,
                Warnings = result.Warnings,
                Page = (page, notes) => Fill(page, instance, result, timetable.Value, notes),
            }
        );
    }

    private static void Fill(
        HtmlPage page,
        Instance instance,
        SolveResult result,
        Timetable? timetable,
        IEnumerable<string> readingNotes
    )
    {
        page.Facts(ResultSummary.Lines(instance, result));
        if (timetable is not null && PlannerTables.LateJobs(timetable) is { } late)
        {
            page.Verdict(late, isBad: Array.Exists(timetable.Jobs, job => job.IsLate));
        }

        readingNotes.Concat(result.Notes).ToList().ForEach(page.Paragraph);
        if (timetable is null)
        {
            return;
        }

        page.Gantt("Gantt chart", instance, result.Schedule!);
        page.Table(PlannerTables.Jobs(timetable, MostRows));
        if (PlannerTables.Routes(timetable, MostRows / instance.StageCount) is { } routes)
        {
            page.Table(routes);
        }

        page.Section("Machines", html => SharesTable.Write(html, timetable));
        page.Paragraph(SharesTable.Explanation(timetable));
        page.Tables(
            "Work lists",
            [
                .. timetable.Machines.Select(machine =>
                    PlannerTables.WorkList(timetable, machine, MostRows / instance.MachineCount)
                ),
            ]
        );
        page.Progress(instance, result);
    }

    private static IEnumerable<(string Label, string Value)> Orders(
        Instance instance,
        SolveResult result,
        Lazy<Timetable?> lazy
    )
    {
        if (result.Schedule is not { Entries: var entries })
        {
            yield break;
        }

        if (result.Sequence is { } sequence)
        {
            yield return ("Order", Listed(sequence));
            yield break;
        }

        if (instance is HybridFlowShopInstance && lazy.Value is { } timetable)
        {
            var most = Math.Max(LeastJobsListed, MostJobsListed / instance.MachineCount);
            foreach (var machine in timetable.Machines)
            {
                var order = timetable.OrderOn(machine).DefaultIfEmpty("-");
                yield return ($"On {timetable.LabelOf(machine)}", Listed([.. order], most));
            }

            yield break;
        }

        // A job has as many operations as the shop has machines, so a machine that stays idle is listed too.
        var machines = entries.Max(entry => (int?)Math.Max(entry.Machine, entry.Operation ?? 0));
        var work = entries.ToLookup(entry => entry.Machine, entry => Invariant($"{entry.Job}.{entry.Operation}"));
        for (var machine = 1; machine <= machines; machine++)
        {
            yield return (Invariant($"Machine {machine}"), Listed([.. work[machine]]));
        }
    }

    private static string Listed(IReadOnlyList<string> jobs, int most = MostJobsListed) =>
        string.Join(", ", jobs.Take(most))
        + (jobs.Count > most ? $", and {Numbers.Count(jobs.Count - most)} more (--output keeps them all)" : "");
}
