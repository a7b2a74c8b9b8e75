namespace FlowShopMip.Solvers;

/// <summary>
/// The two lemmas and five bounds of Liao and Tsai, repaired. The search runs forward if machine 2 has the greater
/// workload, and otherwise on the mirror image, where LB1 and LB3 trade places, as do LB5 and LB4.
/// </summary>
internal sealed class LiaoTsaiRules
{
    private readonly JobCountShop shop;
    private readonly long workload1;
    private readonly long[] holes2Before;

    private LiaoTsaiRules(JobCountShop shop) =>
        (this.shop, workload1, holes2Before) = (
            shop,
            shop.P1.Sum() + shop.Hole1.Sum(),
            Vectors.RunningSums(shop.Hole2)
        );

    public static PublishedSearch<JobCountMaintenanceInstance, JobCountShop, JobCountState> Search =>
        new(instance => Of(instance.Shop), ["lemma1", "lemma2"], ["lb1", "lb2", "lb3", "lb4", "lb5"])
        {
            IsBestFirst = true,
        };

    public static PublishedRules<JobCountShop, JobCountState> Of(JobCountShop shop)
    {
        LiaoTsaiRules forward = new(shop),
            backward = new(shop.Mirror());
        var runsBackward = backward.workload1 <= forward.workload1;
        var view = runsBackward ? backward : forward;
        var johnsonRank = JobOrders.Ranks(JobOrders.Johnson(shop.P1, shop.P2));
        return new(
            view.shop,
            [new("lemma1", BreaksJohnsonOrder), new("lemma2", SkipsAPredecessor)],
            [
                new("lb1", Bound(forward, forward.LastJob, view.Machine2Work)),
                new("lb2", Bound(forward, (in _, jobs) => forward.LastPair(jobs, lastHole2: 0))),
                new("lb3", Bound(backward, backward.LastJob, view.Machine2Work)),
                new("lb4", Bound(backward, (in _, jobs) => backward.LastPair(jobs, backward.shop.Hole2[^1]))),
                new("lb5", Bound(forward, (in _, jobs) => forward.LastPair(jobs, shop.Hole2[^1]))),
            ],
            runsBackward
        );

        // Lemma 1: between two stops of either machine, jobs stand in Johnson's order.
        bool BreaksJohnsonOrder(ReadOnlySpan<int> prefix, ReadOnlySpan<JobCountState> before, JobSet unscheduled) =>
            prefix is [.., var previous, var last]
            && !view.shop.StopsBefore(prefix.Length - 1)
            && (johnsonRank[last] < johnsonRank[previous]) != runsBackward;

        bool SkipsAPredecessor(ReadOnlySpan<int> prefix, ReadOnlySpan<JobCountState> before, JobSet unscheduled)
        {
            foreach (var job in unscheduled)
            {
                if (runsBackward ? shop.Precedes(prefix[^1], job) : shop.Precedes(job, prefix[^1]))
                {
                    return true;
                }
            }

            return false;
        }

        // A bound on the end that is already fixed cannot be taken over the unscheduled jobs: it keeps its root value.
        NodeBound<JobCountState> Bound(
            LiaoTsaiRules owner,
            NodeBound<JobCountState> onOpenEnd,
            NodeBound<JobCountState>? onFixedEnd = null
        )
        {
            var root = onOpenEnd(default, JobSet.Full(shop.JobCount));
            return owner == view
                ? onOpenEnd
                : (in state, jobs) => onFixedEnd?.Invoke(state, jobs) is { } value && value > root ? value : root;
        }
    }

    /// <summary>LB1: machine 1's workload, then the shortest p2.</summary>
    private Cost LastJob(in JobCountState state, JobSet unscheduled) =>
        Cost.Exact(workload1 + shop.P2[TwoShortest(unscheduled).First]);

    /// <summary>
    /// LB5 = LB1 + min(max(p2[l] + hole2[n] − p1[k] − hole1[n], 0), p2[l] − p2[k]); LB2 leaves out hole2.
    /// </summary>
    private Cost LastPair(JobSet unscheduled, long lastHole2)
    {
        var (k, l) = TwoShortest(unscheduled);
        var wait =
            l < 0 ? 0 : Math.Clamp(shop.P2[l] + lastHole2 - shop.P1[k] - shop.Hole1[^1], 0, shop.P2[l] - shop.P2[k]);
        return Cost.Exact(workload1 + shop.P2[k] + wait);
    }

    /// <summary>LB3 at a node: machine 2's clock, and its work and stops still to come.</summary>
    private Cost Machine2Work(in JobCountState state, JobSet unscheduled)
    {
        var end = state.M2 + holes2Before[^1] - holes2Before[state.Count];
        foreach (var job in unscheduled)
        {
            end += shop.P2[job];
        }

        return Cost.Exact(end);
    }

    private (int First, int Second) TwoShortest(JobSet jobs)
    {
        int first = -1,
            second = -1;
        foreach (var job in jobs)
        {
            if (first < 0 || shop.P2[job] < shop.P2[first])
            {
                (first, second) = (job, first);
            }
            else if (second < 0 || shop.P2[job] < shop.P2[second])
            {
                second = job;
            }
        }

        return (first, second);
    }
}
