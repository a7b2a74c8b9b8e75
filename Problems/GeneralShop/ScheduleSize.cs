using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>
/// Counts a timeline's entries without making them, and holds them to <see cref="Limits.MaxEntries"/>. Each entry takes
/// time and memory that no time limit can save, and downtime can make any number of them out of two jobs.
/// </summary>
internal sealed class ScheduleSize(IShopInstance instance)
{
    public const string UnitAdvice =
        "Check that the times and the downtime are in one unit: seconds read as hours do this, and --unit sets it.";

    private const int MostClosuresOfAMachine = 100_000;

    private readonly Shop shop = instance.Shop;
    private readonly long limit = Limits.MaxEntries(instance.Instance.OperationCount);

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
    public long RequireWithinLimit(ITiming timing)
    {
        var loads = new Load[shop.MachineCount];
        foreach (var turn in timing.Turns)
        {
            loads[turn.Machine] = new(
                loads[turn.Machine].Entries + EntriesOf(turn, timing.Shop.Machines[turn.Machine]),
                turn.End
            );
        }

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

    private static long EntriesOf(TimedTurn turn, Station machine)
    {
        return Pieces(turn.End, machine.P[turn.Job])
            + (turn.Leave > turn.End ? 1 : 0)
            + (turn.Stops ? Pieces(turn.StopEnd, machine.StopLength) : 0)
            + (turn.Preparation > 0 ? Pieces(turn.SetupEnd, turn.Preparation) : 0);

        long Pieces(long end, long length) =>
            1 + (machine.Calendar?.Interruptions(machine.Calendar.StartOf(end, length), end) ?? 0);
    }

    private Load[] Loads(bool withChangeovers)
    {
        var (loads, ready) = (new Load[shop.MachineCount], shop.Release.Min());
        for (var stage = 0; stage < shop.Stages.Count; stage++)
        {
            var machines = shop.Stages.MachinesOf(stage);
            var takers = Vectors.Of(shop.JobCount, job => Taker(machines, job));
            foreach (var index in machines)
            {
                loads[index] = LoadOf(shop.Machines[index], job => takers[job] == index, ready, withChangeovers);
            }

            ready = shop.StationsOf(stage).Min(machine => machine.Finish(ready, machine.P.Min()));
        }

        return loads;
    }

    /// <summary>The fastest machine for a job, where equals take turns.</summary>
    private int Taker(int[] machines, int job)
    {
        var (taker, least) = (Station.NoMachine, long.MaxValue);
        for (var turn = 0; turn < machines.Length; turn++)
        {
            var index = machines[(job + turn) % machines.Length];
            var machine = shop.Machines[index];
            (taker, least) = machine.Visits[job] && machine.P[job] < least ? (index, machine.P[job]) : (taker, least);
        }

        return taker;
    }

    private Load LoadOf(Station machine, Func<int, bool> takes, long ready, bool withChangeovers)
    {
        var (count, operations, setups, setupCount) = (0, 0L, 0L, 0);
        for (var job = 0; job < shop.JobCount; job++)
        {
            if (takes(job))
            {
                var setup = withChangeovers ? machine.Preparation(job - 1, job) : machine.Setup[job];
                (count, operations) = (count + 1, operations + machine.P[job]);
                (setups, setupCount) = (setups + setup, setupCount + Math.Sign(setup));
            }
        }

        var stops = machine.ChoosesStops
            ? Math.Min(machine.MostStops, machine.WorkLimit > 0 ? machine.FewestStops(operations) : 0)
            : Math.Max(0, count - 1) / machine.StopEvery;
        var work = operations + setups + (stops * machine.StopLength);
        var end = machine.Calendar?.Resumed(ready, work) ?? ready + work;
        var cuts = machine.Calendar is { Resumes: true } calendar ? calendar.Interruptions(ready, end) : 0;
        var blocked = withChangeovers && machine.Buffer != Station.Unlimited ? count / 2 : 0;
        return new(count + blocked + setupCount + stops + cuts, end);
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
