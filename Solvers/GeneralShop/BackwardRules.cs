using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Puts jobs in front, where the cost is a makespan or a largest tardiness: a cutoff is then a deadline for each job. A
/// state is, for each machine, the latest start of the first job's operation; then each machine's work from there up to
/// its next stop; then that job. A way has a bit for each machine with a work limit, set if it stops after the job.
/// </summary>
internal sealed class BackwardRules : ShopRules, ILayerRules
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow;

    private readonly int m;
    private readonly long[] due;
    private readonly PrefixBound prefix;
    private readonly long[] scratch;
    private int position;

    public BackwardRules(BoundTables tables)
        : base(tables.Shop, isBackward: true)
    {
        m = Shop.MachineCount;
        due = tables.Machines[0].Due;
        prefix = new(tables);
        StateLength = m + Wearing.Length + 1;
        scratch = new long[(Wearing.Length + 1) * StateLength];
    }

    public int StateLength { get; }

    public void Start(Span<long> state)
    {
        state[..m].Fill(Shop.Horizon);
        state[^1] = Station.NoJob;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter(ulong placed, long cutoff)
    {
        TurnTo(placed, cutoff);
        position = Shop.JobCount - BitOperations.PopCount(placed);
        if (position > 0)
        {
            prefix.Enter(Left);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Extend(ReadOnlySpan<long> state, int job, Candidates candidates)
    {
        state.CopyTo(scratch);
        var deadline = Math.Min(Shop.FinishBy[job], due[job] + Math.Min(Cutoff - 1, Calendar.Never));
        Pass(scratch, new((byte)job, 0), m - 1, deadline, candidates);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Dominates(ReadOnlySpan<long> state, ReadOnlySpan<long> other)
    {
        long leads = 0;
        for (var machine = 0; machine < m; machine++)
        {
            leads |= state[machine] - other[machine];
        }

        var (job, otherJob) = (state[^1], other[^1]);
        if (leads < 0 || (Shop.HasChangeovers && Shop.Family[job] != Shop.Family[otherJob]))
        {
            return false;
        }

        // A lead can make up for a longer setup, or for a stop that clears more wear, unless pieces must stay whole.
        for (int machine = 0, slot = m; machine < m; machine++)
        {
            var station = Shop.Machines[machine];
            var isMoreWorn = station.ChoosesStops && state[slot] > other[slot++];
            var (setup, stop) = (station.Setup[job] - station.Setup[otherJob], isMoreWorn ? station.StopLength : 0);
            if (
                station.Calendar?.Resumes == false
                    ? setup > 0 || stop > 0
                    : setup + stop > 0 && station.LatestReady(state[machine], setup + stop) < other[machine]
            )
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outlook Judge(ReadOnlySpan<long> state)
    {
        var (least, total) = (long.MaxValue, 0.0);
        for (int machine = 0, slot = m; machine < m; machine++)
        {
            var slack =
                state[machine]
                - EarliestStart(machine, (int)state[^1], Shop.Machines[machine].ChoosesStops ? state[slot++] : 0);
            least = Math.Min(least, slack);
            total += slack;
        }

        return new(0, -least - (total / m));
    }

    public int[] PlanOf(IReadOnlyList<Placement> placements) => PlanOf(placements.Reverse(), Wearing, offset: 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long EarliestStart(int machine, int job, long wear) =>
        Math.Max(
            Shop.Release[job],
            position == 0
                ? Shop.Machines[machine].Finish(0, Shop.Machines[machine].Setup[job])
                : prefix.NextStart(machine, job, wear)
        );

    /// <summary>
    /// Takes the state at the start of the room back from this machine, which the job must leave by the deadline. A
    /// choice copies it to the next place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(Span<long> room, Placement placement, int machine, long deadline, Candidates candidates)
    {
        var state = room[..StateLength];
        var (next, job) = ((int)state[^1], (int)placement.Job);
        for (; machine >= 0; machine--)
        {
            var station = Shop.Machines[machine];
            var free =
                next == Station.NoJob
                    ? state[machine]
                    : station.LatestReady(state[machine], station.Preparation(job, next));
            var start = station.LatestReady(Math.Min(deadline, free), station.P[job]);
            long wear = 0;
            if (station.ChoosesStops)
            {
                var bit = Array.IndexOf(Wearing, machine);
                var stopped = station.LatestReady(
                    Math.Min(deadline, station.LatestReady(free, station.StopLength)),
                    station.P[job]
                );
                var withStop = placement with { Way = (byte)(placement.Way | (1 << bit)) };
                wear = state[m + bit] + station.P[job];
                if (state[m + bit] > 0 && (wear > station.WorkLimit || stopped == start))
                {
                    (start, wear, placement) = (stopped, station.P[job], withStop);
                }
                else if (
                    state[m + bit] > 0
                    && wear + WorkLeft[machine] > station.WorkLimit
                    && (station.Calendar?.Resumes == false || stopped > station.LatestReady(start, station.StopLength))
                    && stopped >= EarliestStart(machine, job, station.P[job])
                )
                {
                    var copy = room[StateLength..];
                    state.CopyTo(copy);
                    copy[machine] = stopped;
                    copy[m + bit] = station.P[job];
                    Pass(copy, withStop, machine - 1, stopped, candidates);
                }

                state[m + bit] = wear;
            }
            else if (next != Station.NoJob && station.StopsAfter(position + 1))
            {
                start = station.LatestReady(
                    Math.Min(deadline, station.LatestReady(free, station.StopLength)),
                    station.P[job]
                );
            }

            if (start < EarliestStart(machine, job, wear))
            {
                return;
            }

            state[machine] = start;
            deadline = start;
        }

        state[^1] = job;
        long rank = 0;
        for (machine = 0; machine < m; machine++)
        {
            rank -= state[machine];
        }

        candidates.Add(state, placement, rank);
    }
}
