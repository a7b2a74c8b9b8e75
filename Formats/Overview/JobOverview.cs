using System.Globalization;

namespace FlowShopMip.Formats;

/// <summary>An instance's jobs as a table, with a column for each field that any job has.</summary>
internal static class JobOverview
{
    private const int MostJobs = 60;
    private const int MostMachines = 12;

    public static TextTable Of(Instance instance)
    {
        var (jobs, machines) = (
            new Excerpt(instance.JobCount, MostJobs),
            new Excerpt(instance.MachineCount, MostMachines)
        );
        string Label(int machine) => Excerpt.LabelOf(instance, machine);
        IEnumerable<OverviewColumn> columns = instance switch
        {
            VersatileMachinesInstance { Jobs: var all } =>
            [
                new($"Operation 1 on {Label(0)}", job => Numbers.Show(all[job].Op1M1)),
                new($"Operation 1 on {Label(1)}", job => Numbers.Show(all[job].Op1M2)),
                new($"Operation 2 on {Label(0)}", job => Numbers.Show(all[job].Op2M1)),
                new($"Operation 2 on {Label(1)}", job => Numbers.Show(all[job].Op2M2)),
            ],
            DeterioratingJobsInstance { Jobs: var all } =>
            [
                new(Label(0), job => Show(all[job].P1)),
                new(Label(1), job => Show(all[job].P2)),
                new("Rate", job => Show(all[job].Rate)),
            ],
            _ => OfShop(Timetable.ShopOf(instance)!, machines, Label),
        };
        return jobs.Table(
            "Jobs",
            columns.Prepend(new("Job", job => instance.JobIds[job])),
            Excerpt.Note(jobs.Cut("jobs"), machines.Cut("machines"))
        );
    }

    public static string Show(double number) => number.ToString("G10", CultureInfo.InvariantCulture);

    private static IEnumerable<OverviewColumn> OfShop(FlowShopInstance shop, Excerpt machines, Func<int, string> label)
    {
        var (jobs, times) = (shop.Jobs, new TimeText(shop));
        string End(decimal? time) => time is { } end ? times.End(end) : "";
        static string Wait(decimal? time) => time is { } own ? Numbers.Show(own) : "";

        // A release before the start counts as 0, but is shown as it was given.
        string Release(int job) =>
            shop.Dated?.Jobs[job].ReleaseDate is { } date ? DateText.Show(date)
            : jobs[job].Release == 0 ? ""
            : times.Start(jobs[job].Release);
        var hasWeights = jobs.Any(job => job.Weight != 1);
        return
        [
            .. machines.Columns(machine =>
                [
                    new(
                        $"{label(machine)} setup",
                        job => jobs[job].Setup?[machine] is > 0 and var time ? Numbers.Show(time) : ""
                    ),
                    new(label(machine), job => jobs[job].Visits(machine) ? Numbers.Show(jobs[job].P[machine]) : "-"),
                    new($"Min wait after {label(machine)}", job => Wait(jobs[job].MinWait?[machine])),
                    new($"Max wait after {label(machine)}", job => Wait(jobs[job].MaxWait?[machine])),
                ]
            ),
            new("Release", Release),
            new("Due", job => End(jobs[job].Due)),
            new("Finish by", job => End(jobs[job].FinishBy)),
            new("Weight", job => hasWeights ? Numbers.Show(jobs[job].Weight) : ""),
            new("Family", job => jobs[job].Family ?? ""),
            new("After", job => RowList.Listed(jobs[job].After)),
        ];
    }
}
