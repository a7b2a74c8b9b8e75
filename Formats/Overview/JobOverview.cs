using System.Globalization;

namespace FlowShopMip.Formats;

/// <summary>An instance's jobs as a table, with a column for each field that any job has.</summary>
internal static class JobOverview
{
    private const int MostJobs = 60;
    private const int MostMachines = 12;

    public static TextTable Of(Instance instance)
    {
        var shop = Timetable.ShopOf(instance);
        var places = shop is null ? [] : Places(instance, shop);
        var (jobs, machines) = (new Excerpt(instance.JobCount, MostJobs), new Excerpt(places.Length, MostMachines));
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
            _ => OfShop(shop!, places, machines),
        };
        return jobs.Table(
            "Jobs",
            columns.Prepend(new("Job", job => instance.JobIds[job])),
            Excerpt.Note(
                jobs.Cut("jobs"),
                machines.Cut(places.Length < instance.MachineCount ? "stages and machines" : "machines")
            )
        );
    }

    public static string Show(double number) => number.ToString("G10", CultureInfo.InvariantCulture);

    // Machines that agree on every job's times need only the columns of their stage.
    private static Place[] Places(Instance instance, IShopInstance shop)
    {
        Place Alone(int machine) =>
            new(machine, Excerpt.LabelOf(instance, machine), Excerpt.LabelOf(instance, machine));
        if (StageGroups.Of(instance) is not { } stages)
        {
            return Vectors.Of(shop.MachineCount, Alone);
        }

        IEnumerable<Place> OfStage(int stage)
        {
            var (machines, label) = (stages.Layout.MachinesOf(stage), stages.LabelOf(stage));
            return shop.Jobs.All(job => machines.All(other => TimesOn(job, other) == TimesOn(job, machines[0])))
                ? [new(machines[0], label, label)]
                : machines.Select(machine => Alone(machine) with { Stage = machine == machines[^1] ? label : null });
        }

        return [.. stages.All.SelectMany(OfStage)];
    }

    private static (bool, decimal, decimal?) TimesOn(ShopJob job, int machine) =>
        (job.Visits(machine), job.P[machine], job.Setup?[machine]);

    private static IEnumerable<OverviewColumn> OfShop(IShopInstance shop, Place[] places, Excerpt shown)
    {
        var (jobs, times) = (shop.Jobs, new TimeText(shop.Instance));
        string End(decimal? time) => time is { } end ? times.End(end) : "";

        // A release before the start counts as 0, but is shown as it was given.
        string Release(int job) =>
            shop.Dated?.Jobs[job].ReleaseDate is { } date ? DateText.Show(date)
            : jobs[job].Release == 0 ? ""
            : times.Start(jobs[job].Release);
        var hasWeights = jobs.Any(job => job.Weight != 1);
        return
        [
            .. shown.Columns(place => ColumnsOf(places[place], jobs)),
            new("Release", Release),
            new("Due", job => End(jobs[job].Due)),
            new("Finish by", job => End(jobs[job].FinishBy)),
            new("Weight", job => hasWeights ? Numbers.Show(jobs[job].Weight) : ""),
            new("Family", job => jobs[job].Family ?? ""),
            new("After", job => RowList.Listed(jobs[job].After)),
        ];
    }

    private static OverviewColumn[] ColumnsOf(Place place, IReadOnlyList<ShopJob> jobs)
    {
        var (machine, label, stage) = place;
        string Wait(decimal? time) => stage is not null && time is { } own ? Numbers.Show(own) : "";
        return
        [
            new($"{label} setup", job => jobs[job].Setup?[machine] is > 0 and var time ? Numbers.Show(time) : ""),
            new(label, job => jobs[job].Visits(machine) ? Numbers.Show(jobs[job].P[machine]) : "-"),
            new($"Min wait after {stage}", job => Wait(jobs[job].MinWait?[machine])),
            new($"Max wait after {stage}", job => Wait(jobs[job].MaxWait?[machine])),
        ];
    }

    /// <summary>A machine, or the like machines of a stage.</summary>
    /// <param name="Machine">The one whose times are shown.</param>
    /// <param name="Label">The header of those times.</param>
    /// <param name="Stage">Set on the last place of a stage, which the waits follow.</param>
    private sealed record Place(int Machine, string Label, string? Stage);
}
