using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>What a job's lists have their entries for: machines or stages.</summary>
internal readonly record struct Places(int Count, string Noun);

/// <summary>
/// What a general shop must satisfy. Lists are copied, so that the instance cannot change afterwards.
/// </summary>
internal static class ShopValidation
{
    public static IReadOnlyList<ShopMachine> Machines(
        IReadOnlyList<ShopMachine>? given,
        IReadOnlyList<ShopJob> jobs,
        int? stages = null
    )
    {
        var count = given?.Count ?? jobs[0].P.Count;
        if (count is < 1 or > Limits.MaxMachines)
        {
            var cause = Invariant($"there are {count:N0} machines; give 1 to {Limits.MaxMachines}.");
            throw given is null ? new InputException(0, "p", cause) : new InputException(null, "machines", cause);
        }

        if ((long)(stages ?? count) * jobs.Count > Limits.MaxOperations)
        {
            throw new InputException(
                null,
                "jobs",
                Invariant(
                    $"{jobs.Count:N0} jobs on {stages ?? count} {(stages is null ? "machines" : "stages")} pass the limit of {Limits.MaxOperations:N0} operations."
                )
            );
        }

        var machines = Vectors.Of(
            count,
            index => given is null ? new() : Machine(given[index], $"machine {index + 1}, ")
        );
        var names = machines.Select(machine => machine.Name).OfType<string>();
        return
            names.CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(use => use.Value > 1).Key
                is { } twice
            ? throw new InputException(null, "machines", $"two are named '{twice}'; names must be unique.")
            : Array.AsReadOnly(machines);
    }

    public static IReadOnlyList<ShopJob> Jobs(IReadOnlyList<ShopJob> jobs, int machines, bool mayHaveDates = false) =>
        Array.AsReadOnly(
            Vectors.Of(jobs.Count, index => Job(jobs[index], index, new(machines, "machine"), mayHaveDates))
        );

    /// <summary>Checks what the jobs and machines say together, and settles the objective.</summary>
    public static Objective ObjectiveOf(IShopInstance shop, Objective? given)
    {
        RequireKnownFamilies(shop.Machines, shop.Jobs);
        LineValidation.RequireWaitsInOrder(shop);
        var objective =
            given ?? (shop.Jobs.Any(job => job.Due is not null) ? Objective.TotalTardiness : Objective.Makespan);
        return Enum.IsDefined(objective)
            ? objective
            : throw new InputException(null, "objective", "there is no such objective.");
    }

    /// <summary>
    /// A name that no job has is most likely misspelt, and would make a changeover free. It passes only in a plant's
    /// standing table: one that has it both ways, and has every family that does occur.
    /// </summary>
    public static void RequireKnownFamilies(IReadOnlyList<ShopMachine> machines, IReadOnlyList<ShopJob> jobs)
    {
        var families = new Lazy<HashSet<string>>(() => [.. jobs.Select(job => job.FamilyOrId)]);
        foreach (var (index, machine) in machines.Index())
        {
            var pairs = machine.Changeover?.Table?.Keys ?? [];
            HashSet<string> from = [.. pairs.Select(pair => pair.From)];
            HashSet<string> to = [.. pairs.Select(pair => pair.To)];
            var isComplete = from.Count > 0 && families.Value.IsSubsetOf(from.Union(to));
            bool IsUnknown(string name) =>
                !families.Value.Contains(name) && !(isComplete && from.Contains(name) && to.Contains(name));
            if (from.Union(to).FirstOrDefault(IsUnknown) is { } unknown)
            {
                throw new InputException(
                    null,
                    $"machine {index + 1}, changeover",
                    $"no job is of the family '{unknown}'. The families are: {string.Join(", ", families.Value.Take(10))}"
                        + (families.Value.Count > 10 ? ", …" : ".")
                );
            }
        }
    }

    /// <summary>Refuses sums that would overflow before a horizon could even be worked out.</summary>
    public static void RequireCountable(IShopInstance shop)
    {
        var between = shop.Machines.Sum(it =>
            it.MinWait + (it.Maintenance?.Duration ?? 0) + (it.Changeover?.Times.DefaultIfEmpty().Max() ?? 0)
        );
        var work = shop.Jobs.Sum(job =>
            ShopScales.Kept(job.P).Sum() + ShopScales.Kept(job.Setup ?? []).Sum() + (job.MinWait?.Sum() ?? 0)
        );
        Limits.RequireTotal(work + (between * shop.JobCount), shop.Scale);
    }

    public static void RequireHorizon(IShopInstance instance)
    {
        var shop = instance.Shop;
        new ScheduleSize(instance).RequireWithinLimit();
        if (
            Array.FindIndex(
                shop.Machines,
                machine => machine.Calendar?.IsTooIntricate(machine.Horizon, machine.MostWork) == true
            )
            is var index
                and >= 0
        )
        {
            if (instance.Infeasibility is not null)
            {
                return;
            }

            throw new InputException(
                null,
                $"machine {index + 1}, downtime",
                "it comes too often for the length of the work, or its repeats meet too rarely; "
                    + $"use fewer or rounder periods. {ScheduleSize.UnitAdvice}"
            );
        }

        var overdue = -Math.Min(0, shop.Goal.Due.Min());
        var terms = instance.Objective.IsWeighted() ? shop.Goal.Weight.Sum(weight => (decimal)weight) : 1;
        Limits.RequireTotal(instance.Scale.ToTime(shop.Horizon + overdue), instance.Scale, Math.Max(1, terms));
    }

    public static ShopJob Job(ShopJob job, int index, Places places, bool mayHaveDates)
    {
        if (!mayHaveDates && (job.ReleaseDate ?? job.DueDate ?? job.FinishByDate) is not null)
        {
            throw new InputException(
                index,
                "dates",
                "they need a calendar; create the shop with ShopCalendar.CreateShop."
            );
        }

        Limits.RequireTime(index, "release", job.Release);
        Limits.RequireTime(index, "due", job.Due ?? 0, mayBeNegative: true);
        Limits.RequireTime(index, "finishBy", job.FinishBy ?? 0, mayBeNegative: true);
        if (job.Weight is < 0 or > Limits.MaxWeight || decimal.Round(job.Weight, 4) != job.Weight)
        {
            throw new InputException(
                index,
                "weight",
                Invariant($"it is {job.Weight}; give 0 to {Limits.MaxWeight:N0}, with up to four decimal places.")
            );
        }

        var copy = job with
        {
            P = Times(job.P, "p"),
            Setup = job.Setup is null ? null : Times(job.Setup, "setup"),
            After = job.After is null or [] ? [] : [.. job.After],
        };
        return LineValidation.Job(copy, index, places);

        IReadOnlyList<decimal> Times(IReadOnlyList<decimal>? times, string field) =>
            times?.Count == places.Count
                ? [.. times.Select(time => Limits.RequireTime(index, field, time))]
                : throw new InputException(
                    index,
                    field,
                    Invariant(
                        $"its length is {times?.Count ?? 0}; give one time for each {places.Noun}, {places.Count} in all."
                    )
                );
    }

    private static ShopMachine Machine(ShopMachine machine, string place)
    {
        if (machine.Name is { } name && string.IsNullOrWhiteSpace(name))
        {
            throw new InputException(null, place + "name", "it is empty; give a name or leave it out.");
        }

        foreach (var period in machine.Downtime)
        {
            Limits.RequirePeriod(place + "downtime", period.Start, period.End);
            if (Limits.RequireTime(null, place + "downtime.every", period.Every ?? 1) == 0)
            {
                throw new InputException(
                    null,
                    place + "downtime.every",
                    "it is 0; give the time from one start to the next."
                );
            }
        }

        Limits.RequireTime(null, place + "maintenance.duration", machine.Maintenance?.Duration ?? 0);
        Limits.RequireTime(null, place + "maintenance.workLimit", (machine.Maintenance as StopsByWork)?.WorkLimit ?? 0);
        Limits.RequireCount(place + "maintenance.every", (machine.Maintenance as StopsByCount)?.Every ?? 1);
        foreach (var time in machine.Changeover?.Times ?? [])
        {
            Limits.RequireTime(null, place + "changeover", time);
        }

        LineValidation.Machine(machine, place);
        return machine with { Downtime = [.. machine.Downtime] };
    }
}
