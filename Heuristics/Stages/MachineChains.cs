using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>One stage's like machines, each as a chain of jobs, seen in the direction in which time now runs.</summary>
internal sealed class StageChains(int[] machines, Station station)
{
    public int[] Machines => machines;

    public int MachineCount { get; } = machines.Length;

    public Station Station => station;

    public long[] P { get; } = station.P;

    /// <summary>Stands for the job after a machine's last.</summary>
    public int End { get; } = station.P.Length;

    /// <summary>The job after each job, and after each machine's head.</summary>
    public int[] Next { get; } = new int[station.P.Length + 1 + machines.Length];

    /// <summary>The longest path up to each operation's end.</summary>
    public long[] Ahead { get; set; } = NoPaths(station.P.Length + 1);

    /// <summary>The longest path from its start.</summary>
    public long[] Behind { get; set; } = NoPaths(station.P.Length + 1);

    public int HeadOf(int machine) => End + 1 + machine;

    private static long[] NoPaths(int count) => Vectors.Of(count, _ => MachineChains.NoPath);
}

/// <summary>
/// A schedule on like machines as a graph, whose longest path from a release to a due date is its cost. It can be
/// turned round, so that one piece of code works forwards and backwards.
/// </summary>
internal sealed class MachineChains
{
    public const long NoPath = -Calendar.Never;

    private readonly Shop shop;

    // For each direction: the paths into the jobs' first operations, by stage the one that each job comes from, and
    // each job's last stage.
    private readonly long[][] sources;
    private readonly StageChains?[][][] comesFrom;
    private readonly StageChains?[][] endsAt;
    private int direction;

    public MachineChains(Shop shop)
    {
        this.shop = shop;
        Stages = Vectors.Of(
            shop.Stages.Count,
            stage => new StageChains(shop.Stages.MachinesOf(stage), shop.Machines[shop.Stages.MachinesOf(stage)[0]])
        );
        sources =
        [
            shop.Release,
            Vectors.Of(shop.JobCount, job => shop.Goal.Objective == Objective.Makespan ? 0 : -shop.Goal.Due[job]),
        ];
        var (forwards, backwards) = (Origins(Stages), Origins(Stages.Reverse()));
        comesFrom = [forwards[..^1], [.. backwards[..^1].Reverse()]];
        endsAt = [forwards[^1], backwards[^1]];
        (Arrivals, Onwards) = (new long[shop.JobCount], new long[shop.JobCount]);
    }

    /// <summary>In the present direction.</summary>
    public StageChains[] Stages { get; }

    /// <summary>By job, the longest path up to its start at the stage that was entered last.</summary>
    public long[] Arrivals { get; }

    /// <summary>And the longest from its end there through its next stage.</summary>
    public long[] Onwards { get; }

    public void Load(int[] plan)
    {
        if (direction == 1)
        {
            Reverse();
        }

        Array.ForEach(Stages, stage => Array.Fill(stage.Next, stage.End));
        foreach (var (job, machine, _) in plan.Reverse().Select(Step.Of))
        {
            var stage = Stages[shop.Stages.StageOf(machine)];
            var head = stage.HeadOf(machine - stage.Machines[0]);
            (stage.Next[job], stage.Next[head]) = (stage.Next[head], job);
        }
    }

    public int[] Plan()
    {
        var steps = new List<int>(shop.OperationCount);
        foreach (var stage in Stages)
        {
            foreach (var (index, machine) in stage.Machines.Index())
            {
                for (var job = stage.Next[stage.HeadOf(index)]; job != stage.End; job = stage.Next[job])
                {
                    steps.Add(new Step(job, machine).Code);
                }
            }
        }

        steps.Reverse(0, direction * steps.Count);
        return [.. steps];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter(StageChains stage)
    {
        var index = shop.Stages.StageOf(stage.Machines[0]);
        var (earlier, later) = (comesFrom[direction][index], comesFrom[1 - direction][index]);
        for (var job = 0; job < Arrivals.Length; job++)
        {
            Arrivals[job] = earlier[job] is { } from
                ? from.Ahead[job] + (direction == 0 ? from : stage).Station.MinWait[job]
                : sources[direction][job];
            Onwards[job] = later[job] is { } to
                ? to.Behind[job] + (direction == 0 ? stage : to).Station.MinWait[job]
                : sources[1 - direction][job];
        }
    }

    /// <summary>The longest path, once all stages have been timed in the present direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Longest()
    {
        var longest = long.MinValue;
        for (var job = 0; job < Arrivals.Length; job++)
        {
            longest = Math.Max(longest, endsAt[direction][job]!.Ahead[job] + sources[1 - direction][job]);
        }

        return longest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse()
    {
        foreach (var stage in Stages)
        {
            for (var machine = 0; machine < stage.MachineCount; machine++)
            {
                var (job, last) = (stage.Next[stage.HeadOf(machine)], stage.End);
                while (job != stage.End)
                {
                    (stage.Next[job], last, job) = (last, job, stage.Next[job]);
                }

                stage.Next[stage.HeadOf(machine)] = last;
            }

            (stage.Ahead, stage.Behind) = (stage.Behind, stage.Ahead);
        }

        Array.Reverse(Stages);
        direction = 1 - direction;
    }

    private StageChains?[][] Origins(IEnumerable<StageChains> stages)
    {
        var (origins, last) = (new List<StageChains?[]>(), new StageChains?[shop.JobCount]);
        foreach (var stage in stages)
        {
            origins.Add(last);
            last = [.. last.Select((earlier, job) => stage.Station.Visits[job] ? stage : earlier)];
        }

        return [.. origins, last];
    }
}
