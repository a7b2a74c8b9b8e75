using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>A hybrid shop's operations, with the times between which each must lie.</summary>
internal sealed class StageOperations
{
    /// <summary>Past this, a double no longer holds a cost exactly.</summary>
    public const double LargestCost = 1L << 53;

    private readonly Shop shop;
    private readonly StageOperation?[][] byJobAndStage;

    /// <param name="shop">The shop.</param>
    /// <param name="horizon">No operation ends later.</param>
    /// <param name="settings">Unless constraints will be added, a known cost and a finishBy narrow the times.</param>
    public StageOperations(Shop shop, long horizon, ModelSettings settings)
    {
        this.shop = shop;
        byJobAndStage = Vectors.Of(
            shop.JobCount,
            j => Vectors.Of(shop.Stages.Count, s => shop.Visits(j, s) ? new StageOperation(shop, j, s) : null)
        );
        ByJob = Array.ConvertAll(byJobAndStage, route => route.OfType<StageOperation>().ToArray());
        ByStage = Vectors.Of(
            shop.Stages.Count,
            s => byJobAndStage.Select(it => it[s]).OfType<StageOperation>().ToArray()
        );
        Array.ForEach(shop.Precedence.Repaired(JobOrders.Identity(shop.JobCount)), j => SetHeads(j, horizon));
        var affordable = settings.KnownCost is { } cost and < LargestCost ? LatestCompletions((long)cost) : null;
        foreach (var (j, route) in ByJob.Index())
        {
            var (tail, latest) = (0L, Math.Min(horizon, Math.Min(shop.FinishBy[j], affordable?[j] ?? horizon)));
            foreach (var operation in route.Reverse())
            {
                operation.Tail = tail += operation.MinWait;
                operation.LatestEnd = settings.KeepsEverySchedule ? horizon : latest - tail;
                tail += operation.Shortest;
            }
        }
    }

    public StageOperation[][] ByJob { get; }

    public StageOperation[][] ByStage { get; }

    public IEnumerable<StageOperation> All => ByStage.SelectMany(stage => stage);

    /// <summary>The pairs that an after puts in order.</summary>
    public IEnumerable<(StageOperation First, StageOperation Second)> Links =>
        All.SelectMany(Predecessors, (second, first) => (first, second));

    public static bool LacksMachines(Shop shop) =>
        Enumerable
            .Range(0, shop.Stages.Count)
            .Any(s =>
                Enumerable
                    .Range(0, shop.JobCount)
                    .Any(j => shop.Visits(j, s) && !shop.Stages.MachinesOf(s).Any(i => shop.Machines[i].CanTake(j)))
            );

    /// <summary>A time by which every schedule ends that costs no more than a known one.</summary>
    public static long LatestAtCost(Shop shop, double cost) =>
        new StageOperations(shop, shop.Horizon, new(ModelUse.Solve, null) { KnownCost = cost }).All.Max(it =>
            it.LatestEnd
        );

    /// <summary>Null if the job skips the stage.</summary>
    public StageOperation? At(int job, int stage) => byJobAndStage[job][stage];

    public IEnumerable<StageOperation> Predecessors(StageOperation operation) =>
        shop.Precedence.Predecessors[operation.Job].Select(a => At(a, operation.Stage)).OfType<StageOperation>();

    /// <summary>Those that a machine can take.</summary>
    public StageOperation[] On(int i) =>
        Array.FindAll(ByStage[shop.Stages.StageOf(i)], it => shop.Machines[i].CanTake(it.Job));

    private void SetHeads(int j, long horizon)
    {
        var arrival = shop.Release[j];
        foreach (var operation in ByJob[j])
        {
            arrival = Predecessors(operation).Select(first => first.EarliestEnd).Append(arrival).Max();

            // Any time past the horizon rules the model out as well as a later one.
            operation.Head = operation.EarliestEnd = horizon + 1;
            foreach (var station in operation.Machines.Select(i => shop.Machines[i]))
            {
                var ready = Math.Max(arrival, station.Finish(0, station.Setup[j]));
                var end = station.OperationEnd(ready, j);
                operation.Head = Math.Min(
                    operation.Head,
                    end < Calendar.Never ? station.OperationStart(end, j) : ready
                );
                operation.EarliestEnd = Math.Min(operation.EarliestEnd, end);
            }

            arrival = operation.EarliestEnd + operation.MinWait;
        }
    }

    /// <summary>How late each job can end within a cost, if every other ends as soon as it can.</summary>
    private long[] LatestCompletions(long cost)
    {
        var goal = shop.Goal;
        var least = Vectors.Of(shop.JobCount, j => goal.IsLargest ? 0 : goal.Charge(j, ByJob[j][^1].EarliestEnd));
        var spare = cost - least.Sum();
        return Vectors.Of(
            shop.JobCount,
            j =>
                goal.Objective switch
                {
                    Objective.Makespan => cost,
                    Objective.LateJobs => goal.Weight[j] > spare + least[j] ? goal.Due[j] : Calendar.Never,
                    _ when goal.Weight[j] == 0 => Calendar.Never,
                    _ => (goal.Objective.UsesDueDates() ? goal.Due[j] : goal.Release[j])
                        + ((spare + least[j]) / goal.Weight[j]),
                }
        );
    }
}
