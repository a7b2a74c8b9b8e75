using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Anneals the full schedule for a largest cost on like machines. A sweep goes through each stage in order of time, and
/// at each operation tries to rearrange the next few turns of two machines. The ends so far and the tails from the
/// sweep before give the longest paths through them at once. Sweeps run forwards and backwards in turn, and a move is
/// judged by how near those paths come to the best cost, so the critical path is shortened and the others keep some
/// slack.
/// </summary>
internal sealed class StageSweeps
{
    public const ShopFeatures Supported =
        FeatureSets.Costs | ShopFeatures.Stages | ShopFeatures.Releases | ShopFeatures.Skips | ShopFeatures.MinWaits;

    private const int SweepsPerUpdate = 8;
    private const int MovesPerSweep = 4;
    private const int HotSweepsPerOperation = 25;

    // A path's strain doubles with so many steps of the table, in which the best cost lies at the middle.
    private const int StepsPerDoubling = 8;
    private const int TableSize = 1024;

    private static readonly float[] Strains = Vectors.Of(
        TableSize,
        step => MathF.Pow(2, (float)(step - (TableSize / 2)) / StepsPerDoubling)
    );
    private static readonly float[] Noise = Vectors.Of(4096, index => -MathF.Log((index + 0.5f) / 4096));

    private readonly MachineChains chains;
    private readonly SeededRandom random;
    private readonly double meanTime;
    private readonly long[] clocks;
    private readonly int[] links;

    // A move may add as much strain as the warmth, and that share of its own paths' which is the looseness.
    private (long Best, float StepsPerTick, float Warmth, float Looseness) settings;

    public StageSweeps(Shop shop, SeededRandom random)
    {
        (chains, this.random) = (new(shop), random);
        meanTime = Math.Max(1, (double)shop.TotalWork().Sum() / shop.OperationCount);
        (clocks, links) = (new long[shop.MachineCount], new int[shop.MachineCount]);
    }

    public static bool Suits(Shop shop) => shop.Goal.IsLargest && shop.UsesOnly(Supported);

    /// <summary>Sweeps from a plan, and reports each schedule that is the best so far.</summary>
    /// <param name="plan">The start.</param>
    /// <param name="moves">Its work, in moves of a job order that take as long.</param>
    /// <param name="mayHeat">Whether it may stray far from the start, if it has the time to cool down again.</param>
    /// <param name="shouldStop">Ends it early.</param>
    /// <param name="report">Told of the plans.</param>
    public void Anneal(int[] plan, long moves, bool mayHeat, Func<bool> shouldStop, Action<int[]> report)
    {
        var count = moves / MovesPerSweep;
        var isHot = mayHeat && count >= (long)HotSweepsPerOperation * plan.Length;
        chains.Load(plan);
        settings.Best = Sweep(triesMoves: false);
        var (reported, best) = (plan, plan);
        for (long done = 0; done < count && !shouldStop(); done += SweepsPerUpdate)
        {
            var progress = (double)done / count;
            var softness = Math.Max(0.3, meanTime * (isHot ? Falling(0.25, 0.06) : Falling(0.06, 0.04)));
            settings = settings with
            {
                StepsPerTick = (float)(StepsPerDoubling / Math.Log(2) / softness),
                Warmth = (float)(isHot ? Falling(0.8, 0.08) : Falling(0.02, 0.01)),
                Looseness = isHot ? 0 : (float)(0.2 * (1 - progress)),
            };
            double Falling(double first, double last) => first * Math.Pow(last / first, progress);
            for (var sweep = 0; sweep < SweepsPerUpdate && !shouldStop(); sweep++)
            {
                if (Sweep(triesMoves: true) is var longest && longest < settings.Best)
                {
                    (settings.Best, best) = (longest, chains.Plan());
                }
            }

            if (best != reported)
            {
                report(reported = best);
            }
        }
    }

    /// <summary>Returns the longest path afterwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Sweep(bool triesMoves)
    {
        foreach (var stage in chains.Stages)
        {
            var next = stage.Next;
            chains.Enter(stage);
            for (var machine = 0; machine < stage.MachineCount; machine++)
            {
                (links[machine], clocks[machine]) = (stage.HeadOf(machine), MachineChains.NoPath);
            }

            while (FirstFree(stage) is var machine and >= 0)
            {
                if (triesMoves)
                {
                    TryMove(stage, machine);
                }

                if (next[links[machine]] is var job && job != stage.End)
                {
                    stage.Ahead[job] = clocks[machine] = Math.Max(clocks[machine], chains.Arrivals[job]) + stage.P[job];
                    links[machine] = job;
                }
            }
        }

        var longest = chains.Longest();
        chains.Reverse();
        return longest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstFree(StageChains stage)
    {
        var (first, least) = (-1, long.MaxValue);
        for (var machine = 0; machine < stage.MachineCount; machine++)
        {
            var clock = stage.Next[links[machine]] == stage.End ? long.MaxValue : clocks[machine];
            first = clock < least ? machine : first;
            least = Math.Min(least, clock);
        }

        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryMove(StageChains stage, int machine)
    {
        var bits = random.NextBits();
        var isAlone = stage.MachineCount == 1;
        var other = isAlone ? machine : Below(ref bits, stage.MachineCount - 1);
        other += !isAlone && other >= machine ? 1 : 0;
        var width = 1 + Below(ref bits, TurnWindow.MostTurns);
        var mine = new TurnWindow(stage, links[machine], clocks[machine], isAlone ? width + 1 : width);
        var theirs = new TurnWindow(stage, links[other], clocks[other], isAlone ? 0 : width);
        theirs.Rest = isAlone ? stage.End : theirs.Rest;
        var before =
            Strain(stage, ref mine)
            + Strain(stage, ref theirs)
            + Joined(stage, mine, mine.Rest)
            + Joined(stage, theirs, theirs.Rest);
        var (kind, pick) = (Below(ref bits, isAlone ? 7 : 8), Below(ref bits, mine.Count + theirs.Count));
        if (kind == 7)
        {
            (mine.Link, mine.Start, theirs.Link, theirs.Start) = (theirs.Link, theirs.Start, mine.Link, mine.Start);
        }
        else if (pick == 0)
        {
            var job = mine.Remove(0);
            ref var taker = ref isAlone || Below(ref bits, 2) == 0 ? ref mine : ref theirs;
            taker.Insert(Below(ref bits, taker.Count + 1), job);
        }
        else if (kind < 4)
        {
            ref var job = ref pick < mine.Count ? ref mine.Jobs[pick] : ref theirs.Jobs[pick - mine.Count];
            (mine.Jobs[0], job) = (job, mine.Jobs[0]);
        }
        else
        {
            mine.Insert(0, pick < mine.Count ? mine.Remove(pick) : theirs.Remove(pick - mine.Count));
        }

        var after = Strain(stage, ref mine) + Strain(stage, ref theirs);
        var straight = Joined(stage, mine, mine.Rest) + Joined(stage, theirs, theirs.Rest);
        var crossed = isAlone ? float.MaxValue : Joined(stage, mine, theirs.Rest) + Joined(stage, theirs, mine.Rest);
        if (
            after + Math.Min(straight, crossed) - before
            <= Noise[bits & 4095] * (settings.Warmth + (settings.Looseness * before))
        )
        {
            Commit(stage, mine, crossed < straight ? theirs.Rest : mine.Rest);
            if (!isAlone)
            {
                Commit(stage, theirs, crossed < straight ? mine.Rest : theirs.Rest);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Below(ref ulong bits, int count)
    {
        var drawn = (int)(((bits & 255) * (uint)count) >> 8);
        bits >>= 8;
        return drawn;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float StrainOf(long path) =>
        Strains[
            float.ConvertToIntegerNative<int>(
                float.ClampNative(((path - settings.Best) * settings.StepsPerTick) + (TableSize / 2), 0, TableSize - 1)
            )
        ];

    /// <summary>That of the paths that leave the window's jobs for their next stages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Strain(StageChains stage, ref TurnWindow window)
    {
        var (strain, clock) = (0f, window.Start);
        for (var index = 0; index < window.Count; index++)
        {
            var job = window.Jobs[index];
            clock = Branchless.Max(clock, chains.Arrivals[job]) + stage.P[job];
            strain += StrainOf(clock + chains.Onwards[job]);
        }

        window.End = clock;
        return strain;
    }

    /// <summary>That of the path that stays on the machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Joined(StageChains stage, in TurnWindow window, int rest) =>
        StrainOf(window.End + stage.Behind[rest]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Commit(StageChains stage, in TurnWindow window, int rest)
    {
        for (var index = window.Count - 1; index >= 0; index--)
        {
            var job = window.Jobs[index];
            stage.Next[job] = rest;
            stage.Behind[job] = Branchless.Max(stage.Behind[rest], chains.Onwards[job]) + stage.P[job];
            rest = job;
        }

        stage.Next[window.Link] = rest;
    }
}
