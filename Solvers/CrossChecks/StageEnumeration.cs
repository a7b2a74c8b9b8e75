using static FlowShopMip.Solvers.EnumeratedMachine;

namespace FlowShopMip.Solvers;

/// <summary>
/// Tries every assignment, every order of each machine and every choice of stops of a hybrid shop. It reads the
/// instance's own fields and shares no timing or cost with the solvers. Its one cut is that the first stages are given
/// up if they alone cost as much as a whole schedule.
/// </summary>
internal sealed class StageEnumeration
{
    public const ShopFeatures Supported = FeatureSets.Hybrid;

    private readonly HybridFlowShopInstance shop;
    private readonly EnumeratedMachine[] machines;
    private readonly EnumeratedJob[] jobs;
    private readonly long limit;

    // Machine by machine, in each one's order.
    private readonly List<Choice> choices = [];

    // By stage and job.
    private readonly int[][] takers;
    private readonly (long Start, long End)[][] times;
    private long best = long.MaxValue;

    public StageEnumeration(HybridFlowShopInstance shop)
    {
        shop.Shop.Require(Supported, "Enumeration");
        this.shop = shop;
        machines = Vectors.Of(shop.MachineCount, index => new EnumeratedMachine(shop, index));
        jobs = EnumeratedJob.All(shop);
        takers = Vectors.Of(shop.StageCount, _ => Vectors.Of(jobs.Length, _ => -1));
        times = Vectors.Of(shop.StageCount, _ => new (long, long)[jobs.Length]);
        limit = Limit();
    }

    /// <summary>The least cost, or <see cref="Cost.Invalid"/>.</summary>
    public Cost Best()
    {
        Fill(0, 0, 0);
        return Cost.Exact(best);
    }

    /// <summary>
    /// Twice the time by which all would be done if each operation waited a cycle after all the others.
    /// </summary>
    private long Limit()
    {
        var cycle = CommonMultiple(machines.Select(machine => machine.Cycle));
        var time = Math.Max(jobs.Max(job => job.Release), machines.Max(machine => machine.Settled));
        for (var left = 3 * jobs.Sum(job => job.Route.Length); left > 0 && time < Never / 8; left--)
        {
            time = machines.Max(machine =>
                machine
                    .Preparation.SelectMany(lengths => lengths)
                    .Concat(machine.P)
                    .Append(machine.StopLength)
                    .Append(0)
                    .Distinct()
                    .Select(length => machine.Work(time + cycle, length).End)
                    .Where(end => end < Never)
                    .Max() + machine.MinWait.Max()
            );
        }

        return Math.Min(2 * time, Never - 1);
    }

    /// <summary>
    /// Gives the machine, which has had so many jobs and so much work since its last stop, one more or none.
    /// </summary>
    private void Fill(int index, int taken, long wear)
    {
        var (machine, stage) = (machines[index], shop.Layout.StageOf(index));
        var isDue = machine.Rules.Maintenance is StopsByCount rule && taken > 0 && taken % rule.Every == 0;
        var isWhole = true;
        for (var job = 0; job < jobs.Length; job++)
        {
            isWhole &= takers[stage][job] >= 0 || !jobs[job].Route.Contains(stage);
            if (takers[stage][job] >= 0 || !shop.Jobs[job].Visits(index))
            {
                continue;
            }

            foreach (
                var stops in (ReadOnlySpan<bool>)(machine.WorkLimit is not null && taken > 0 ? [false, true] : [isDue])
            )
            {
                if ((stops ? 0 : wear) + machine.P[job] is var worn && worn <= (machine.WorkLimit ?? Never))
                {
                    choices.Add(new(job, index, stage, taken == 0 ? -1 : choices[^1].Job, stops));
                    takers[stage][job] = index;
                    Fill(index, taken + 1, worn);
                    takers[stage][job] = -1;
                    choices.RemoveAt(choices.Count - 1);
                }
            }
        }

        if (index != shop.Layout.MachinesOf(stage)[^1])
        {
            Fill(index + 1, 0, 0);
        }
        else if (isWhole && HasNoCircle(stage) && LeastCost(stage) is var cost && cost < best)
        {
            if (index == machines.Length - 1)
            {
                best = cost;
            }
            else
            {
                Fill(index + 1, 0, 0);
            }
        }
    }

    private bool HasNoCircle(int stage)
    {
        if (Array.TrueForAll(jobs, job => job.After.Length == 0))
        {
            return true;
        }

        var left = choices.FindAll(choice => choice.Stage == stage);
        bool IsFree(Choice choice) =>
            !left.Exists(other => other.Job == choice.Previous || jobs[choice.Job].After.Contains(other.Job));
        while (left.FindIndex(IsFree) is >= 0 and var free)
        {
            left.RemoveAt(free);
        }

        return left.Count == 0;
    }

    /// <summary>Raises starts until every rule holds on the stages up to this one.</summary>
    private long LeastCost(int lastStage)
    {
        Array.ForEach(times, ofStage => Array.Clear(ofStage));
        while (true)
        {
            var moved = false;
            foreach (var choice in choices)
            {
                var raised = Earliest(choice, lastStage);
                moved |= raised != times[choice.Stage][choice.Job];
                times[choice.Stage][choice.Job] = raised;
                if (raised.End > Math.Min(limit, jobs[choice.Job].FinishBy))
                {
                    return long.MaxValue;
                }
            }

            long cost = 0;
            for (var job = 0; job < jobs.Length; job++)
            {
                var end = jobs[job].Release;
                foreach (var stage in jobs[job].Route)
                {
                    end = Math.Max(end, times[stage][job].End);
                }

                cost = jobs[job].Added(shop.Objective, cost, end);
            }

            if (!moved || cost >= best)
            {
                return cost;
            }
        }
    }

    private (long Start, long End) Earliest(Choice choice, int lastStage)
    {
        var (job, index, stage, previous, stops) = choice;
        var (machine, route) = (machines[index], jobs[job].Route);
        var stopped = machine.Work(previous < 0 ? 0 : times[stage][previous].End, stops ? machine.StopLength : 0).End;
        var start = Math.Max(jobs[job].Release, machine.Work(stopped, machine.Preparation[previous + 1][job]).End);
        foreach (var first in jobs[job].After)
        {
            start = Math.Max(start, times[stage][first].End);
        }

        var step = Array.IndexOf(route, stage);
        if (step > 0)
        {
            var left = route[step - 1];
            start = Math.Max(start, times[left][job].End + machines[takers[left][job]].MinWait[job]);
        }

        var longest = step + 1 < route.Length ? machine.MaxWait[job] : null;
        if (longest is not null && route[step + 1] <= lastStage)
        {
            start = Math.Max(start, times[route[step + 1]][job].Start - longest.Value - machine.P[job]);
        }

        return machine.Work(start, machine.P[job], mayBeSplit: longest is null);
    }

    /// <summary>An operation on a machine, after another job or -1, with a stop between or without.</summary>
    private readonly record struct Choice(int Job, int Machine, int Stage, int Previous, bool Stops);
}
