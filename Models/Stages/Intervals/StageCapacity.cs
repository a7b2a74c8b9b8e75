using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>
/// A stage as one resource: no more turns at once than it has machines. For a pool of like machines that is the whole
/// rule, and they are given out after the solve. For any other stage it is implied.
/// </summary>
/// <param name="variables">The model's.</param>
/// <param name="stage">The stage.</param>
/// <param name="own">Its operations.</param>
internal sealed class StageCapacity(ShopVariables variables, int stage, OperationIntervals[] own)
{
    private readonly CpModel model = variables.Model;
    private readonly int[] machines = variables.Shop.Stages.MachinesOf(stage);

    private Station Lead => variables.Shop.Machines[machines[0]];

    /// <summary>Whether every turn has a length, which depends neither on the machine nor on the turn before.</summary>
    public static bool IsPool(Shop shop, int stage) =>
        shop.Stages.MachinesOf(stage) is [var first, _, ..]
        && shop.HasLikeMachines(stage)
        && shop.Machines[first] is var machine
        && !machine.NeedsSuccessions()
        && (machine.Calendar?.Resumes != false || machine.Setup.Max() == 0)
        && Array.TrueForAll(machine.Visitors(), j => machine.P[j] > 0);

    /// <param name="makespan">If that is the objective: the variable, and a time that it cannot be below.</param>
    public void AddPool((LinearExpr Variable, long Least)? makespan)
    {
        var turns = new List<IntervalVar>();
        foreach (var (operation, start) in own.Select(it => (it.Operation, it.StartOn(machines[0]))))
        {
            var setup = Lead.Setup[operation.Job];
            model.Add(start >= setup);
            turns.Add(model.NewFixedSizeIntervalVar(start - setup, setup + operation.Shortest, operation.Name));
        }

        Limit(turns, Lead.Calendar is null && Lead.Setup.Max() == 0 ? makespan : null);
    }

    /// <inheritdoc cref="AddPool" path="/param"/>
    public void AddImplied((LinearExpr Variable, long Least)? makespan)
    {
        if (machines.Length > 1)
        {
            Limit([.. own.Where(it => !it.Operation.MayBeEmpty).Select(Span)], makespan);
        }
    }

    /// <summary>
    /// Gives each turn of a pool, in the order in which they begin, the machine that has been free longest.
    /// </summary>
    public Dictionary<int, int> MachinesByJob(IList<long> solution)
    {
        var (free, given) = (new long[machines.Length], new Dictionary<int, int>());
        var starts = own.Select(it => (it.Operation.Job, Time: solution[it.StartOn(machines[0]).Index]));
        foreach (var (j, time) in starts.OrderBy(it => it.Time - Lead.Setup[it.Job]))
        {
            var index = Array.IndexOf(free, free.Min());
            (free[index], given[j]) = (time + Lead.P[j], machines[index]);
        }

        return given;
    }

    private IntervalVar Span(OperationIntervals times)
    {
        var (operation, name) = (times.Operation, times.Operation.Name);
        if (!times.IsInterruptible && operation.Shortest == operation.Longest)
        {
            return model.NewFixedSizeIntervalVar(times.Start, operation.Shortest, name);
        }

        var span = variables.Between(
            $"span_{name}",
            operation.Shortest,
            times.IsInterruptible ? variables.Horizon : operation.Longest,
            it => operation.In(it).End - operation.In(it).Start
        );
        return model.NewIntervalVar(times.Start, span, times.End, name);
    }

    private void Limit(List<IntervalVar> turns, (LinearExpr Variable, long Least)? makespan)
    {
        if (turns.Count <= machines.Length)
        {
            return;
        }

        // Fewer than k jobs are here before the k-th least head, or after the k-th least tail has begun. As work of its
        // own, that idle time counts in the stage's energy.
        var load = new StageLoad(variables.Shop.Goal, Array.ConvertAll(own, it => it.Operation), machines.Length);
        if (makespan is var (end, least) && load.Heads[^1] + load.Tails[^1] <= least)
        {
            turns.AddRange(
                load.Heads.Where(head => head > 0)
                    .Select(head => model.NewFixedSizeIntervalVar(LinearExpr.Constant(0), head, "head"))
            );
            turns.AddRange(
                load.Tails.Where(tail => tail > 0)
                    .Select(tail => model.NewFixedSizeIntervalVar(end - tail, tail, "tail"))
            );
        }

        var capacity = model.AddCumulative(machines.Length);
        turns.ForEach(turn => capacity.AddDemand(turn, 1));
    }
}
