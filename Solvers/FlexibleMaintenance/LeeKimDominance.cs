namespace FlowShopMip.Solvers;

/// <summary>
/// Propositions 1 to 9 of Lee and Kim, repaired. The prefix ends with job j, and i is an earlier job. T, α, β and w are
/// the tardiness, the two clocks and the work since the last stop; primes mark the rival order. Every rule also needs
/// the rival to be strictly better in T, α or β, or tied orders would prune each other.
/// </summary>
internal sealed class LeeKimDominance(FlexibleShop shop)
{
    private readonly int[] johnsonRank = JobOrders.Ranks(JobOrders.Johnson(shop.P1, shop.P2));
    private readonly int[] period = new int[shop.JobCount];

    private delegate bool SwapTest(in Swap swap);

    public Rule<Dominance<FlexibleState>>[] Rules =>
        [
            new("prop1", Adjacent(Proposition1)),
            new("prop2", Adjacent(Proposition2)),
            new("prop3", Adjacent(Proposition3)),
            new(
                "prop4",
                (prefix, before, _) =>
                    AnySwap(prefix, before, PeriodStart(prefix, before), prefix.Length - 1, Proposition4)
            ),
            new("prop5", (prefix, before, _) => AnySwap(prefix, before, 0, prefix.Length - 1, Proposition5)),
            new("prop6", Proposition6),
            new("prop7", Proposition7),
            new(
                "prop8",
                (prefix, before, _) =>
                    AnySwap(
                        prefix,
                        before,
                        Math.Max(PeriodStart(prefix, before), prefix.Length - 2),
                        prefix.Length - 1,
                        Proposition8
                    )
            ),
            new(
                "prop9",
                (prefix, before, _) =>
                    PeriodStart(prefix, before) == 0
                    && AnySwap(prefix, before, 0, Math.Min(1, prefix.Length - 1), Proposition9)
            ),
        ];

    private static bool IsStrictlyBetter(in FlexibleState rival, in FlexibleState own) =>
        rival.Tardiness < own.Tardiness || rival.M1 < own.M1 || rival.M2 < own.M2;

    /// <summary>T′ ≤ T, α′ ≤ α, β′ ≤ β and w′ ≤ w after swapping j with any earlier job.</summary>
    private static bool Proposition5(in Swap swap) =>
        swap.Rival.Tardiness <= swap.Own.Tardiness && swap.LeavesMachinesNoWorse;

    /// <summary>i is on time even behind j.</summary>
    private bool Proposition1(in Swap swap) => swap.Rival.M2 <= shop.Due[swap.I] && swap.LeavesMachinesNoWorse;

    /// <summary>j is late even in front, where it ends no later than i did, and p1[j] ≤ min(p1[i], p2[j]).</summary>
    private bool Proposition2(in Swap swap) =>
        IsLateAndNoLonger(swap)
        && shop.P1[swap.J] <= shop.P2[swap.J]
        && swap.Rival.Work <= swap.Own.Work
        && swap.Rival.M2 <= swap.Own.M2;

    /// <summary>
    /// w′ ≤ w, and T − T′ is more than the delay max(0, α′ − α, β′ − β) can cost the unscheduled jobs.
    /// </summary>
    private bool Proposition3(in Swap swap) =>
        swap.Rival.Work <= swap.Own.Work
        && swap.Own.Tardiness - swap.Rival.Tardiness
            > swap.JobsLeft * Math.Max(0, Math.Max(swap.Rival.M1 - swap.Own.M1, swap.Rival.M2 - swap.Own.M2));

    /// <summary>
    /// In one period: j is late even in i's place, ends there no later than i did, and p2[i] ≤ p2[j].
    /// </summary>
    private bool Proposition4(in Swap swap) => IsLateAndNoLonger(swap) && shop.P2[swap.I] <= shop.P2[swap.J];

    /// <summary>j fits at the end of an earlier period, with T′ ≤ T and β′ ≤ β.</summary>
    private bool Proposition6(ReadOnlySpan<int> prefix, ReadOnlySpan<FlexibleState> before, JobSet unscheduled)
    {
        for (var position = 1; position < prefix.Length - 1; position++)
        {
            if (!shop.Fits(before[position], prefix[position]) && shop.Fits(before[position], prefix[^1]))
            {
                var rival = Append(shop.Append(before[position], prefix[^1]), prefix[position..^1]);
                if (
                    rival.Tardiness <= before[^1].Tardiness
                    && rival.M2 <= before[^1].M2
                    && IsStrictlyBetter(rival, before[^1])
                )
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Johnson's order for the last period gives T′ ≤ T.</summary>
    private bool Proposition7(ReadOnlySpan<int> prefix, ReadOnlySpan<FlexibleState> before, JobSet unscheduled)
    {
        var start = PeriodStart(prefix, before);
        var jobs = period.AsSpan(0, prefix.Length - start);
        prefix[start..].CopyTo(jobs);
        jobs.Sort(new ByRank(johnsonRank));
        var rival = Append(before[start], jobs);
        return rival.Tardiness <= before[^1].Tardiness && IsStrictlyBetter(rival, before[^1]);
    }

    /// <summary>
    /// Neighbours in one period: d[j] ≤ d[i], p2[j] − d[j] ≤ p2[i] − d[i] and p1[j] ≤ min(p2[j], p1[i]).
    /// </summary>
    private bool Proposition8(in Swap swap) =>
        shop.Due[swap.J] <= shop.Due[swap.I]
        && shop.P2[swap.J] - shop.Due[swap.J] <= shop.P2[swap.I] - shop.Due[swap.I]
        && shop.P1[swap.J] <= Math.Min(shop.P2[swap.J], shop.P1[swap.I]);

    /// <summary>
    /// i is first and j in its period: p2[i] ≤ p2[j], j is not longer in all, and p2[i] − d[i] ≤ p2[j] − d[j].
    /// </summary>
    private bool Proposition9(in Swap swap) =>
        shop.P2[swap.I] <= shop.P2[swap.J]
        && shop.P1[swap.I] + shop.P2[swap.I] >= shop.P1[swap.J] + shop.P2[swap.J]
        && shop.P2[swap.I] - shop.Due[swap.I] <= shop.P2[swap.J] - shop.Due[swap.J];

    private bool IsLateAndNoLonger(in Swap swap) =>
        swap.RivalEndOfJ >= shop.Due[swap.J]
        && swap.RivalEndOfJ <= swap.OwnEndOfI
        && shop.P1[swap.J] <= shop.P1[swap.I];

    private Dominance<FlexibleState> Adjacent(SwapTest test) =>
        (prefix, before, _) => AnySwap(prefix, before, Math.Max(0, prefix.Length - 2), prefix.Length - 1, test);

    private bool AnySwap(
        ReadOnlySpan<int> prefix,
        ReadOnlySpan<FlexibleState> before,
        int first,
        int end,
        SwapTest test
    )
    {
        for (var position = end - 1; position >= first; position--)
        {
            var (i, j) = (prefix[position], prefix[^1]);
            var afterJ = shop.Append(before[position], j);
            var rival = shop.Append(Append(afterJ, prefix[(position + 1)..^1]), i);
            if (
                IsStrictlyBetter(rival, before[^1])
                && test(new(i, j, before[^1], rival, before[position + 1].M2, afterJ.M2, shop.JobCount - prefix.Length))
            )
            {
                return true;
            }
        }

        return false;
    }

    private int PeriodStart(ReadOnlySpan<int> prefix, ReadOnlySpan<FlexibleState> before)
    {
        var position = prefix.Length - 1;
        while (position > 0 && shop.Fits(before[position], prefix[position]))
        {
            position--;
        }

        return position;
    }

    private FlexibleState Append(FlexibleState state, ReadOnlySpan<int> jobs)
    {
        foreach (var job in jobs)
        {
            state = shop.Append(state, job);
        }

        return state;
    }

    private readonly record struct Swap(
        int I,
        int J,
        FlexibleState Own,
        FlexibleState Rival,
        long OwnEndOfI,
        long RivalEndOfJ,
        int JobsLeft
    )
    {
        public bool LeavesMachinesNoWorse => Rival.M1 <= Own.M1 && Rival.M2 <= Own.M2 && Rival.Work <= Own.Work;
    }

    private readonly struct ByRank(int[] rank) : IComparer<int>
    {
        public int Compare(int x, int y) => rank[x] - rank[y];
    }
}
