using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Moves in the full schedule of a hybrid shop, which reach every optimum: an operation goes to another place or
/// machine, two jobs change places for some stages, or a stop comes or goes. Only the steps that a move affects are
/// timed again.
/// </summary>
internal sealed class StepNeighbourhood : INeighbourhood
{
    public const ShopFeatures Supported = FeatureSets.OneWay | ShopFeatures.Stages | ShopFeatures.UnlikeMachines;

    private const int MovesPerStepBetweenSorts = 10;

    private readonly Shop shop;
    private readonly int stageCount;
    private readonly OverrunCosts costs;
    private readonly StepList list;
    private readonly MachineState[] machines;
    private readonly long[] totals = new long[StateLayout.FirstClockSlot];

    // By job and stage, how each step leaves its machine. A job's end stands apart.
    private readonly MachineState[] after;
    private readonly long[] ends;
    private readonly List<(int Slot, MachineState Old)> changes = [];

    // The move in which a step's arrival, or a machine's state, last changed.
    private readonly long[] stepMarks;
    private readonly long[] machineMarks;
    private long move;
    private long movesUntilSort;

    public StepNeighbourhood(Shop shop)
    {
        (this.shop, stageCount, costs, list) = (shop, shop.Stages.Count, new(shop), new(shop));
        machines = new MachineState[shop.MachineCount];
        machineMarks = new long[shop.MachineCount];
        after = new MachineState[shop.JobCount * stageCount];
        stepMarks = new long[after.Length];
        ends = new long[shop.JobCount];
    }

    public double Cost { get; private set; }

    public int[] Plan() => Array.ConvertAll(list.Steps, step => step.Code);

    public void Reset(int[] plan)
    {
        list.Load(plan);
        Array.Fill(after, default);
        Array.Clear(ends);
        Cost = Retime(0, plan.Length);
        SortByTime();
    }

    public void TryMove(SeededRandom random, double ceiling)
    {
        if (--movesUntilSort == 0)
        {
            SortByTime();
        }

        changes.Clear();
        if (
            list.TryChange(random)
            && Retime(list.FirstChanged, list.LastChanged + 1) is var cost
            && cost <= costs.Ceiling(Cost, ceiling)
        )
        {
            Cost = cost;
            return;
        }

        list.Undo();
        foreach (var (slot, old) in changes)
        {
            after[slot] = old;
            var job = slot / stageCount;
            ends[job] = shop.NextStage(job, slot % stageCount) == stageCount ? old.Free : ends[job];
        }
    }

    // In order of time, a step's neighbours in the list are those with which it could change places.
    private void SortByTime()
    {
        movesUntilSort = MovesPerStepBetweenSorts * list.Steps.Length;
        list.Load([.. list.Steps.OrderBy(step => after[list.SlotOf(step)].Free).Select(step => step.Code)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Retime(int first, int unchangedFrom)
    {
        var steps = list.Steps;
        LoadMachines(first);
        for (var position = first; position < steps.Length; position++)
        {
            var (job, machine, stopsEarly) = steps[position];
            var stage = shop.Stages.StageOf(machine);
            var slot = (job * stageCount) + stage;
            if (position < unchangedFrom || machineMarks[machine] == move || stepMarks[slot] == move)
            {
                var station = shop.Machines[machine];
                var state = station.TakeWhole(machines[machine], job, Arrival(job, stage), stopsEarly);
                machineMarks[machine] = position < unchangedFrom || state != after[slot] ? move : 0;
                if (state != after[slot])
                {
                    changes.Add((slot, after[slot]));
                    after[slot] = state;
                    Pass(job, stage, station);
                }
            }

            machines[machine] = after[slot];
        }

        Array.Clear(totals);
        for (var job = 0; job < ends.Length; job++)
        {
            StateLayout.Charge(shop, totals, job, ends[job]);
        }

        return costs.Of(totals);
    }

    /// <summary>Finds each machine's state before a position, and marks those whose jobs may have changed.</summary>
    private void LoadMachines(int position)
    {
        move += 2;
        Array.Fill(machines, MachineState.Fresh);
        for (var left = machines.Length; left > 0 && --position >= 0;)
        {
            if (list.Steps[position] is var step && machineMarks[step.Machine] != move - 1)
            {
                (machines[step.Machine], machineMarks[step.Machine]) = (after[list.SlotOf(step)], move - 1);
                left--;
            }
        }

        Array.Fill(machineMarks, move);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pass(int job, int stage, Station station)
    {
        if (station.Next[job] == Station.NoMachine)
        {
            ends[job] = after[(job * stageCount) + stage].Free;
        }
        else
        {
            stepMarks[(job * stageCount) + shop.Stages.StageOf(station.Next[job])] = move;
        }

        foreach (var follower in shop.Precedence.Successors[job])
        {
            stepMarks[(follower * stageCount) + stage] = move;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Arrival(int job, int stage)
    {
        var left = list.MachineBefore(job, stage);
        var arrival =
            left == Station.NoMachine
                ? shop.Release[job]
                : after[(job * stageCount) + shop.Stages.StageOf(left)].Free + shop.Machines[left].MinWait[job];
        foreach (var first in shop.Precedence.Predecessors[job])
        {
            arrival = Math.Max(arrival, after[(first * stageCount) + stage].Free);
        }

        return Math.Min(arrival, Calendar.Never);
    }
}
