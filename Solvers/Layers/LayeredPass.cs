namespace FlowShopMip.Solvers;

/// <summary>
/// Dynamic programming over sets of jobs, one layer for each number of them, on all threads. Each set keeps its
/// undominated states that could beat the best cost. With a width it is a beam search, which is still a proof if
/// nothing had to be dropped. It offers what it finds, and raises the run's bound with every layer.
/// </summary>
internal sealed class LayeredPass
{
    /// <summary>A set of them is one word, and the word of all ones is no set.</summary>
    public const int MostJobs = 63;

    private const int StatesPerPart = 128;
    private const int MostPartsPerThread = 64;

    private readonly SolveRun run;
    private readonly Func<ILayerRules> newRules;
    private readonly List<LayerBuilder> builders;
    private readonly ILayerRules rules;
    private readonly List<List<Origin>> trail = [];
    private Layer layer;
    private long leastDropped = long.MaxValue;

    public LayeredPass(SolveRun run, Func<ILayerRules> newRules)
    {
        this.run = run;
        this.newRules = newRules;
        rules = newRules();
        builders = [new(rules)];
        Cutoff = run.Standing.UpperRank;
        var start = new long[rules.StateLength];
        rules.Start(start);
        layer = new(rules.StateLength);
        layer.Add(0, start, default, default);
    }

    public long Cutoff { get; init; }

    /// <summary>The most states that a layer keeps.</summary>
    public int Width { get; init; } = int.MaxValue;

    /// <summary>Whether it has come to its end, or run out of time or memory.</summary>
    public bool IsOver { get; private set; }

    /// <summary>Whether it followed every state that could beat the cutoff.</summary>
    public bool IsWhole { get; private set; }

    /// <summary>A measure of the work of the next step.</summary>
    public long NextEffort => (long)layer.Count * (run.Instance.JobCount - trail.Count);

    public long Bytes =>
        trail.Sum(origins => 8L * origins.Count) + (layer.Count * Layer.BytesPerState(rules.StateLength));

    /// <summary>
    /// Runs passes side by side until one is whole, always going on with the one whose next step is the least work.
    /// Returns whether one was.
    /// </summary>
    public static bool Race(SolveRun run, params LayeredPass[] passes)
    {
        while (
            !run.ShouldStop
            && !passes.Any(pass => pass.IsWhole)
            && passes.Where(pass => !pass.IsOver).MinBy(pass => pass.NextEffort) is { } next
        )
        {
            // The rest of the limit is for garbage that has not been collected yet.
            next.Step((run.Options.MemoryLimit * 3 / 4) - passes.Sum(pass => pass.Bytes));
        }

        return passes.Any(pass => pass.IsWhole);
    }

    private void Step(long freeBytes)
    {
        // A new state is held twice: in its part, which has room to spare, and in the joined layer.
        var room = Math.Min(
            freeBytes / (3 * Layer.BytesPerState(rules.StateLength)),
            Array.MaxLength / rules.StateLength
        );
        if (Grow(room) is not { } parts)
        {
            End();
            return;
        }

        (layer, var dropped) = Layer.Join(parts, Width, rules.StateLength);
        leastDropped = Math.Min(leastDropped, dropped);
        trail.Add(layer.Origins);
        run.Standing.CountNodes(layer.Count);
        if (layer.Count > 0 && trail.Count == run.Instance.JobCount)
        {
            Offer(Enumerable.Range(0, layer.Count).MinBy(index => layer.Outlooks[index].Promise));
        }

        RaiseBound();
        if (layer.Count == 0 || trail.Count == run.Instance.JobCount)
        {
            IsWhole = leastDropped == long.MaxValue;
            End();
        }
    }

    private void End()
    {
        IsOver = true;
        layer = new(rules.StateLength);
        trail.Clear();
    }

    private Layer[]? Grow(long room)
    {
        var count = Math.Min(
            layer.Sets.Length,
            Math.Clamp(layer.Count / StatesPerPart, 1, MostPartsPerThread * run.Threads)
        );
        var limits = SetCursors.Limits(layer.Sets, count);
        var threads = Math.Min(count, run.Threads);
        while (builders.Count < threads)
        {
            builders.Add(new(newRules()));
        }

        var parts = new Layer[count];
        var (untaken, built) = (count, 0);
        bool ShouldStop(int gain) => Interlocked.Add(ref room, -gain) < 0 || run.ShouldStop;
        Workers.Run(
            threads,
            worker =>
            {
                while (
                    Interlocked.Decrement(ref untaken) is var index and >= 0
                    && builders[worker].Build(layer, limits[index], limits[index + 1], Cutoff, ShouldStop) is { } part
                )
                {
                    parts[index] = part;
                    Interlocked.Increment(ref built);
                }
            }
        );
        return built == count ? parts : null;
    }

    // Every schedule below the cutoff passes a state of this layer, or one that was dropped. With no schedule known
    // and no state left, the bound is that of an infeasible shop.
    private void RaiseBound()
    {
        var bound = Math.Min(Cutoff, leastDropped);
        foreach (var outlook in layer.Outlooks)
        {
            bound = Math.Min(bound, outlook.Bound);
        }

        run.Standing.RaiseBound(Cost.Exact(bound), ExactSearch.Name);
    }

    private void Offer(int index)
    {
        var placements = new Placement[trail.Count];
        for (var placed = trail.Count - 1; placed >= 0; placed--)
        {
            (index, placements[placed]) = trail[placed][index];
        }

        run.Offer(rules.PlanOf(placements));
    }
}
