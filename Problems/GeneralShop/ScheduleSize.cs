using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>
/// Counts a timeline's entries without making them, and holds them to <see cref="Limits.MaxEntries"/>. Each entry takes
/// time and memory that no time limit can save, and downtime can make any number of them out of two jobs.
/// </summary>
internal sealed class ScheduleSize(FlowShopInstance instance)
{
    public const string UnitAdvice =
        "Check that the times and the downtime are in one unit: seconds read as hours do this, and --unit sets it.";

    private const int MostClosuresOfAMachine = 100_000;

    private readonly Shop shop = instance.Shop;
    private readonly long limit = Limits.MaxEntries(instance.OperationCount);

    /// <summary>Refuses a shop whose work would pass the limit even without changeovers or idle time.</summary>
    /// <remarks>One that plainly has no schedule is infeasible, not invalid.</remarks>
    public void RequireWithinLimit()
    {
        if (
            Array.Exists(shop.Machines, machine => machine.Calendar is not null)
            && Loads(withChangeovers: false) is var loads
            && Entries(loads) > limit
            && instance.Infeasibility is null
        )
        {
            throw Refusal(loads);
        }
    }

    /// <summary>
    /// The entries of a timing's work. Changeovers and waiting may take them past the limit, which a finished solve is
    /// not refused for until they reach twice that.
    /// </summary>
    public long RequireWithinLimit(ShopTiming timing)
    {
        var loads = Vectors.Of(shop.MachineCount, machine => LoadOf(timing, machine));
        return Entries(loads) <= 2 * limit ? Entries(loads) : throw Refusal(loads);
    }

    /// <summary>The entries, downtime included, if the jobs came as given and no machine waited.</summary>
    public long Expected()
    {
        var loads = Loads(withChangeovers: true);
        var work = Math.Min(2 * limit, Entries(loads));
        var (end, most) = (loads.Max(load => load.End), MostClosuresListed(work));
        return work
            + shop.Machines.Select(machine => machine.Calendar?.Interruptions(0, end) ?? 0)
                .Where(closures => closures <= most)
                .Sum();
    }

    /// <summary>
    /// The instance fixes the downtime, so a machine with more closures than its share of the room that the work leaves
    /// has none listed.
    /// </summary>
    public int MostClosuresListed(long entriesOfWork) =>
        (int)
            Math.Clamp(
                (limit - entriesOfWork) / Math.Max(1, shop.Machines.Count(machine => machine.Calendar is not null)),
                0,
                MostClosuresOfAMachine
            );

    private static long Entries(Load[] loads) => loads.Sum(load => load.Entries);

    private static Load LoadOf(ShopTiming timing, int index)
    {
        var (machine, entries) = (timing.Shop.Machines[index], 0L);
        foreach (var (k, job) in timing.Order.Index())
        {
            if (!machine.Visits[job])
            {
                continue;
            }

            entries += Pieces(timing.End[index][k], machine.P[job]);
            entries += timing.Leave(index, k) > timing.End[index][k] ? 1 : 0;
            entries += timing.Stops[index][k] ? Pieces(timing.StopEnd(index, k), machine.StopLength) : 0;
            entries += timing.Preparation(index, k) is var length and > 0
                ? Pieces(timing.SetupEnd(index, k), length)
                : 0;
        }

        return new(entries, timing.End[index][^1]);

        long Pieces(long end, long length) =>
            1 + (machine.Calendar?.Interruptions(machine.Calendar.StartOf(end, length), end) ?? 0);
    }

    private Load[] Loads(bool withChangeovers)
    {
        var ready = shop.Release.Min();
        return Array.ConvertAll(
            shop.Machines,
            machine =>
            {
                var setups = withChangeovers
                    ? Vectors.Of(shop.JobCount, job => machine.Visits[job] ? machine.Preparation(job - 1, job) : 0)
                    : machine.Setup;
                var stops = machine.ChoosesStops
                    ? Math.Min(machine.MostStops, machine.WorkLimit > 0 ? machine.FewestStops(machine.P.Sum()) : 0)
                    : machine.MostStops;
                var work = machine.P.Sum() + setups.Sum() + (stops * machine.StopLength);
                var end = machine.Calendar?.Resumed(ready, work) ?? ready + work;
                var cuts = machine.Calendar is { Resumes: true } calendar ? calendar.Interruptions(ready, end) : 0;
                ready = machine.Finish(ready, machine.P.Min());
                var blocked = withChangeovers && machine.Buffer != Station.Unlimited ? machine.VisitorCount / 2 : 0;
                return new Load(
                    machine.VisitorCount + blocked + setups.Count(length => length > 0) + stops + cuts,
                    end
                );
            }
        );
    }

    private InputException Refusal(Load[] loads) =>
        new(
            null,
            $"machine {loads.Index().MaxBy(load => load.Item.Entries).Index + 1}, downtime",
            Invariant(
                $"it comes too often for the length of the work. A schedule would have about {Entries(loads):N0} "
            ) + Invariant($"entries, and the limit for this shop is {limit:N0}. {UnitAdvice}")
        );

    /// <summary>The entries of one machine's work, and when that ends.</summary>
    private readonly record struct Load(long Entries, long End);
}
