using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>
/// Of the schedules that differ only in names, a model need keep one: equal jobs start in the order of their numbers,
/// and like machines come in the order of the lowest job that each is given.
/// </summary>
internal sealed class StageSymmetry
{
    private readonly Shop shop;
    private readonly bool isBroken;

    public StageSymmetry(Shop shop, ModelSettings settings)
    {
        this.shop = shop;
        isBroken = !settings.KeepsEverySchedule;
        Twins = isBroken ? shop.Twins : Twins.Nobody(shop.JobCount);
        Groups = Vectors.Of(
            shop.Stages.Count,
            stage =>
                shop.Stages.MachinesOf(stage)
                    .GroupBy(i => shop.Stages.MachinesOf(stage).First(other => shop.AreAlike(i, other)))
                    .Select(group => group.ToArray())
                    .ToArray()
        );
    }

    public Twins Twins { get; }

    /// <summary>Each stage's machines, in groups of like ones.</summary>
    public int[][][] Groups { get; }

    /// <summary>A job may go to the second machine only if one of a lower number goes to the first.</summary>
    public IEnumerable<(int First, int Second)> MachinePairs(int stage) =>
        isBroken ? Groups[stage].SelectMany(group => group.Zip(group[1..])) : [];

    /// <summary>The groups that can take an operation.</summary>
    public int[][] GroupsFor(StageOperation operation) =>
        Array.FindAll(Groups[operation.Stage], group => shop.Machines[group[0]].CanTake(operation.Job));

    /// <summary>The times of a plan, under the names that the model keeps.</summary>
    public StageTiming Timed(int[] plan)
    {
        var timing = new StageTiming(shop, plan);
        if (!isBroken)
        {
            return timing;
        }

        var byStart = timing.Turns.OrderBy(it => shop.Machines[it.Machine].OperationStart(it.End, it.Job));
        var jobs = Twins.Substitutes([.. byStart.Select(turn => turn.Job).Distinct()]);
        var steps = Array.ConvertAll(plan, code => Step.Of(code) with { Job = jobs[Step.Of(code).Job] });
        var (given, machines) = (steps.ToLookup(it => it.Machine, it => it.Job), new int[shop.MachineCount]);
        foreach (var group in Groups.SelectMany(groups => groups))
        {
            foreach (var (old, renamed) in group.OrderBy(i => given[i].Append(int.MaxValue).Min()).Zip(group))
            {
                machines[old] = renamed;
            }
        }

        return new(shop, Array.ConvertAll(steps, step => (step with { Machine = machines[step.Machine] }).Code));
    }
}
