using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>What every instance must satisfy, so that no solver has to guard its arithmetic.</summary>
internal static class Limits
{
    public const int MaxJobs = 100_000;
    public const int MaxMachines = 200;
    public const int MaxOperations = 1_000_000;
    public const int MaxSpareEntries = 1_000_000;
    public const int MaxEntriesPerOperation = 4;
    public const decimal MaxWeight = 1e9m;
    public const decimal MaxTime = 1e12m;

    /// <summary>Below 2^53, so a time in ticks is exact as a double too.</summary>
    public const decimal MaxHorizonTicks = 1e15m;

    /// <summary>Leaves room to add several totals in a long.</summary>
    public const decimal MaxTotalTicks = 1e18m;

    /// <summary>
    /// The most entries in a schedule. An operation with its setup and a stop takes three, so only downtime gets here.
    /// </summary>
    public static long MaxEntries(long operations) => MaxSpareEntries + (MaxEntriesPerOperation * operations);

    public static string[] RequireIds(string[] ids)
    {
        if (ids.Length is 0 or > MaxJobs)
        {
            throw new InputException(
                null,
                "jobs",
                Invariant($"there are {ids.Length:N0}; give 1 to {MaxJobs:N0} jobs.")
            );
        }

        var firstUse = new Dictionary<string, int>(ids.Length, StringComparer.Ordinal);
        for (var job = 0; job < ids.Length; job++)
        {
            if (string.IsNullOrWhiteSpace(ids[job]))
            {
                throw new InputException(job, "id", "it is empty; give the job a name.");
            }

            if (!firstUse.TryAdd(ids[job], job))
            {
                throw new InputException(
                    job,
                    "id",
                    $"'{ids[job]}' is already the id of job {firstUse[ids[job]] + 1}; ids must be unique."
                );
            }
        }

        return ids;
    }

    public static decimal RequireTime(int? job, string field, decimal value, bool mayBeNegative = false)
    {
        var cause = value switch
        {
            < 0 when !mayBeNegative => Invariant($"{value} is negative; times must be zero or more."),
            > MaxTime or < -MaxTime => Invariant($"{value} is beyond the limit of {MaxTime:N0}; use a larger unit."),
            _ when decimal.Round(value, 4) != value => Invariant(
                $"{value} has more than four decimal places; round it or use a smaller unit."
            ),
            _ => null,
        };
        return cause is null ? value : throw new InputException(job, field, cause);
    }

    public static void RequirePeriod(string field, decimal start, decimal end)
    {
        if (RequireTime(null, $"{field}.start", start) > RequireTime(null, $"{field}.end", end))
        {
            throw new InputException(
                null,
                $"{field}.end",
                $"{(Quantity)end} is before the start, {(Quantity)start}; give a time, not a length."
            );
        }
    }

    public static void RequireCount(string field, int jobs)
    {
        if (jobs < 1)
        {
            throw new InputException(null, field, Invariant($"it is {jobs}; it must be 1 or more jobs."));
        }
    }

    public static void RequireMachine(string field, int machine)
    {
        if (machine is not (1 or 2))
        {
            throw new InputException(null, field, Invariant($"there is no machine {machine}; use 1 or 2."));
        }
    }

    /// <summary>Refuses an instance whose horizon, or <paramref name="terms"/> of them summed, is too large.</summary>
    public static void RequireTotal(decimal horizon, TimeScale scale, decimal terms = 1)
    {
        var ticks = horizon / scale.Tick;
        if (ticks > MaxHorizonTicks || ticks > MaxTotalTicks / terms)
        {
            throw new InputException(
                null,
                "jobs",
                $"the times add up to {(Quantity)horizon} in steps of {(Quantity)scale.Tick}, so totals would "
                    + "overflow; round the times to fewer digits."
            );
        }
    }
}
