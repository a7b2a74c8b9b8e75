using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Builds a hybrid shop's schedule in order of the operations' starts, choosing each one's machine and stop. It keeps
/// an optimum whose ends have the least sum. So no step starts once another could have run whole without harm to any,
/// and of like machines only one is tried where the others could do no better.
/// </summary>
internal sealed class StageTree : ISearchTree
{
    public const ShopFeatures Supported = FeatureSets.OneWay | ShopFeatures.Stages | ShopFeatures.UnlikeMachines;

    private readonly Shop shop;
    private readonly StageTable[] tables;
    private readonly SolveRun run;
    private readonly StageProgress progress;
    private readonly StageBound bound;
    private readonly int[] plan;
    private readonly Undo[] undo;
    private readonly List<(Step Step, long Start)> candidates = [];
    private int depth;

    public StageTree(Shop shop, StageTable[] tables, SolveRun run)
    {
        (this.shop, this.tables, this.run, progress) = (shop, tables, run, new(shop));
        bound = new(shop, tables, progress);
        (plan, undo) = (new int[shop.OperationCount], new Undo[shop.OperationCount]);
    }

    public void Push(int move)
    {
        var (job, machine, stopsEarly) = Step.Of(move);
        var (station, stage) = (shop.Machines[machine], progress.Next[job]);
        undo[depth] = new(progress.Machines[machine], progress.Ready[job], progress.Now, progress.Cost);
        plan[depth++] = move;
        var arrival = progress.AfterLeaders(job, stage, progress.Ready[job]);
        var end = (
            progress.Machines[machine] = station.TakeWhole(progress.Machines[machine], job, arrival, stopsEarly)
        ).Free;
        progress.Ends[(job * tables.Length) + stage] = end;
        (progress.Next[job], progress.Ready[job]) = (shop.NextStage(job, stage), end + station.MinWait[job]);
        progress.Now = station.OperationStart(end, job);
        if (progress.Next[job] == tables.Length)
        {
            progress.Cost = shop.Goal.Combined(progress.Cost, shop.Goal.Charge(job, end));
        }
    }

    public void Pop()
    {
        var (job, machine, _) = Step.Of(plan[--depth]);
        (progress.Machines[machine], progress.Ready[job], progress.Now, progress.Cost) = undo[depth];
        progress.Next[job] = shop.Stages.StageOf(machine);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expand(long cutoff, BranchList branches)
    {
        if (depth == plan.Length)
        {
            run.Offer(plan);
            return;
        }

        var latestStart = ListCandidates();
        foreach (var (step, start) in candidates)
        {
            if (start <= latestStart && IsInTurn(step, start) && !run.Token.IsCancellationRequested)
            {
                var urgency = tables[progress.Next[step.Job]].Due[step.Job];
                Push(step.Code);
                var least = bound.Of(cutoff);
                Pop();
                if (least < cutoff)
                {
                    branches.Add(step.Code, least, start + (urgency < Calendar.Never ? urgency / 4 : 0));
                }
            }
        }
    }

    /// <summary>
    /// Of steps that start together the lower job goes first, unless one of no length may have held it up.
    /// </summary>
    private bool IsInTurn(Step step, long start) =>
        start > progress.Now
        || depth == 0
        || (
            start == progress.Now
            && Step.Of(plan[depth - 1]) is var last
            && (step.Job > last.Job || shop.Machines[last.Machine].P[last.Job] == 0)
        );

    /// <summary>Returns the latest start that leaves no room for another whole operation before it.</summary>
    private long ListCandidates()
    {
        var latestStart = long.MaxValue;
        candidates.Clear();
        for (var job = 0; job < shop.JobCount; job++)
        {
            if (progress.Next[job] is var stage && (stage == tables.Length || Waits(job, stage)))
            {
                continue;
            }

            var (table, arrival) = (tables[stage], progress.AfterLeaders(job, stage, progress.Ready[job]));
            foreach (var machine in table.Machines)
            {
                var (station, before) = (shop.Machines[machine], progress.Machines[machine]);
                if (!station.CanTake(job) || HasBetterLike(table, machine))
                {
                    continue;
                }

                var after = station.TakeWhole(before, job, arrival, stopsEarly: false);
                Add(new(job, machine), after.Free);
                if (station.MayStopEarly && after.Wear > station.P[job])
                {
                    Add(
                        new(job, machine, StopsEarly: true),
                        station.TakeWhole(before, job, arrival, stopsEarly: true).Free
                    );
                }

                latestStart = table.HasOnlyOperations
                    ? Math.Min(latestStart, after.Free - Math.Sign(station.P[job]))
                    : latestStart;
            }
        }

        return latestStart;
    }

    private void Add(Step step, long end)
    {
        if (end <= Math.Min(shop.Horizon, shop.FinishBy[step.Job]))
        {
            candidates.Add((step, shop.Machines[step.Machine].OperationStart(end, step.Job)));
        }
    }

    private bool Waits(int job, int stage)
    {
        foreach (var first in shop.Precedence.Predecessors[job])
        {
            if (progress.Next[first] <= stage && shop.Visits(first, stage))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// With only operations, the like machine that is free first is best. Otherwise only equal states are one.
    /// </summary>
    private bool HasBetterLike(StageTable table, int machine)
    {
        var own = progress.Machines[machine];
        foreach (var other in table.Machines)
        {
            var theirs = progress.Machines[other];
            var isBetter = table.HasOnlyOperations
                ? theirs.Free < own.Free || (theirs.Free == own.Free && other < machine)
                : other < machine && theirs == own;
            if (isBetter && (table.HasLikeMachines || shop.AreAlike(machine, other)))
            {
                return true;
            }
        }

        return false;
    }

    private readonly record struct Undo(MachineState Machine, long Ready, long Now, long Cost);
}
