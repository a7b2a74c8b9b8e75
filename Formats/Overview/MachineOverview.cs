using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The stages and the machines' rules as tables.</summary>
internal static class MachineOverview
{
    private const int MostMachines = 40;
    private const int MostPeriods = 3;
    private const int MostBarredJobs = 5;
    private const int MostFamilies = 12;
    private const int MostChangeoverTables = 5;

    /// <summary>None for the problems whose machines have no rules.</summary>
    public static IEnumerable<TextTable> Of(Instance instance)
    {
        if (Timetable.ShopOf(instance) is not { } shop)
        {
            return [];
        }

        // The opening hours have tables of their own, and are not listed as downtime.
        var (machines, times) = (shop.Dated?.Machines ?? shop.Machines, new TimeText(instance));
        var shown = new Excerpt(machines.Count, MostMachines);
        var tabled = Enumerable
            .Range(0, machines.Count)
            .Where(machine => machines[machine].Changeover?.Table is { Count: > 0 })
            .GroupBy(machine => machines[machine].Changeover!.Table!, new SameTimes())
            .ToArray();

        // Where machines share a stage, the work and the waits are the stage's.
        var stages = StageGroups.Of(instance);
        OverviewColumn[] columns =
        [
            new("Stage", machine => stages?.LabelAround(machine) ?? ""),
            new("Machine", machine => Excerpt.LabelOf(instance, machine)),
            new(times.WithUnit("Work"), machine => stages is null ? Numbers.Show(LeastWork(shop, [machine])) : ""),
            new("Changeover", machine => Describe(machines[machine].Changeover, times)),
            new("Maintenance", machine => Describe(machines[machine].Maintenance, times)),
            new("Downtime", machine => Describe(machines[machine].Downtime, times)),
            new("Interruptions", machine => machines[machine].Resume ? "" : "none: work waits for a gap that holds it"),
            new("Wait after it", machine => stages is null ? DescribeWait(machines[machine], times) : ""),
            new("Buffer after it", machine => DescribeBuffer(machines[machine].Buffer)),
            new("Cannot do", machine => stages is null ? "" : DescribeBarred(shop, machine)),
        ];
        var tablesCut =
            tabled.Length > MostChangeoverTables
                ? Invariant($"{MostChangeoverTables} of {tabled.Length} changeover tables")
                : null;
        return
        [
            .. stages is null ? [] : new[] { Stages(shop, stages, times) },
            shown.Table("Machines", columns, Excerpt.Note(shown.Cut("machines"), tablesCut)),
            .. tabled
                .Take(MostChangeoverTables)
                .Select(group =>
                    Changeovers(
                        times.WithUnit(
                            $"Changeovers on {RowList.Listed(group.Select(it => Excerpt.LabelOf(instance, it)))}"
                        ),
                        group.Key,
                        [.. shop.Jobs.Select(job => job.FamilyOrId).Distinct()]
                    )
                ),
        ];
    }

    private static TextTable Stages(IShopInstance shop, StageGroups stages, TimeText times)
    {
        var (layout, shown) = (stages.Layout, new Excerpt(stages.Layout.Count, MostMachines));
        OverviewColumn[] columns =
        [
            new("Stage", stages.LabelOf),
            new("Machines", stage => Numbers.Count(layout.MachinesOf(stage).Length)),
            new("Jobs", stage => Numbers.Count(shop.Jobs.Count(job => layout.MachinesOf(stage).Any(job.Visits)))),
            new(times.WithUnit("Least work"), stage => Numbers.Show(LeastWork(shop, layout.MachinesOf(stage)))),
            new("Wait after it", stage => DescribeWait(shop.Machines[layout.MachinesOf(stage)[0]], times)),
        ];
        return shown.Table("Stages", columns, Excerpt.Note(shown.Cut("stages")));
    }

    /// <summary>The times and setups, if each job takes whichever of the machines is quickest for it.</summary>
    private static decimal LeastWork(IShopInstance shop, int[] machines) =>
        shop.Jobs.Sum(job => machines.Where(job.Visits).Min(it => (decimal?)job.P[it] + (job.Setup?[it] ?? 0)) ?? 0);

    // A job that skips the whole stage is not barred from it.
    private static string DescribeBarred(IShopInstance shop, int machine)
    {
        var stage = shop.Layout.MachinesOf(shop.Layout.StageOf(machine));
        var barred = shop.Jobs.Where(job => !job.Visits(machine) && stage.Any(job.Visits)).ToList();
        return string.Join(", ", barred.Take(MostBarredJobs).Select(job => job.Id))
            + (barred.Count > MostBarredJobs ? $" and {Numbers.Count(barred.Count - MostBarredJobs)} more" : "");
    }

    private static string DescribeWait(ShopMachine machine, TimeText times) =>
        (machine.MinWait, machine.MaxWait) switch
        {
            (0, null) => "",
            (0, 0) => "none",
            (var least, null) => $"at least {times.Length(least)}",
            (0, { } longest) => $"at most {times.Length(longest)}",
            (var least, { } longest) => $"{Numbers.Show(least)} to {times.Length(longest)}",
        };

    private static string DescribeBuffer(int? jobs) =>
        jobs switch
        {
            null => "",
            0 => "none: a job that waits blocks it",
            1 => "1 job",
            _ => $"{Numbers.Count(jobs)} jobs",
        };

    private static string Describe(Changeover? changeover, TimeText times) =>
        changeover switch
        {
            { Time: { } time } => $"takes {times.Length(time)}",
            { Table.Count: > 0 } => "by table",
            _ => "",
        };

    private static string Describe(MaintenancePolicy? stops, TimeText times) =>
        stops switch
        {
            StopsByCount { Every: var every } => $"stops for {times.Length(stops.Duration)} after every "
                + (every == 1 ? "job" : $"{Numbers.Count(every)} jobs"),
            StopsByWork { WorkLimit: var limit } =>
                $"stops for {times.Length(stops.Duration)} within {times.Length(limit)} of work",
            _ => "",
        };

    private static string Describe(IReadOnlyList<DowntimePeriod> downtime, TimeText times) =>
        string.Join(
            "; ",
            downtime
                .Take(MostPeriods)
                .Select(period =>
                    $"from {times.Start(period.Start)} to {times.End(period.End)}"
                    + (period.Every is { } every ? $", every {times.Length(every)}" : "")
                )
        ) + (downtime.Count > MostPeriods ? $"; and {Numbers.Count(downtime.Count - MostPeriods)} more" : "");

    private static TextTable Changeovers(
        string title,
        IReadOnlyDictionary<(string From, string To), decimal> table,
        string[] families
    )
    {
        var shown = new Excerpt(families.Length, MostFamilies);
        var columns = shown.Columns(to =>
            [new(families[to], from => Numbers.Show(table.GetValueOrDefault((families[from], families[to]))))]
        );
        return shown.Table(
            title,
            columns.Prepend(new(@"From \ to", from => families[from])),
            Excerpt.Note(shown.Cut("families"))
        );
    }

    private sealed class SameTimes : EqualityComparer<IReadOnlyDictionary<(string From, string To), decimal>>
    {
        public override bool Equals(
            IReadOnlyDictionary<(string From, string To), decimal>? x,
            IReadOnlyDictionary<(string From, string To), decimal>? y
        ) => x!.Count == y!.Count && x.All(pair => y.TryGetValue(pair.Key, out var time) && time == pair.Value);

        public override int GetHashCode(IReadOnlyDictionary<(string From, string To), decimal> obj) => obj.Count;
    }
}
