using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>A stop or a setup in a schedule. One that does not take place has no length.</summary>
internal readonly record struct TimedPiece(long End, long Length);

/// <summary>All that a model may ask of a job's turn on a machine.</summary>
internal sealed record Visit(int Machine, long Start, long End, long Leave)
{
    /// <summary>Its number among all the turns of the schedule.</summary>
    public int Rank { get; init; }

    /// <summary>How many turns the machine has given before.</summary>
    public int Place { get; init; }

    /// <summary>The job of the last of those.</summary>
    public int Previous { get; init; }

    /// <summary>When that job has left the machine.</summary>
    public long Free { get; init; }

    public bool Stops { get; init; }

    public TimedPiece Stop { get; init; }

    public TimedPiece Setup { get; init; }

    /// <summary>The machine's work or count of jobs since its last stop, with this job.</summary>
    public long Wear { get; init; }
}

/// <summary>A schedule by job, as a model without positions sees it.</summary>
internal sealed class JobTiming
{
    private readonly Dictionary<(int Stage, int Job), Visit> visits = [];
    private readonly StageLayout stages;
    private readonly long[] completions;
    private readonly int[] lastJobs;

    public JobTiming(ITiming timing)
    {
        var shop = timing.Shop;
        (stages, completions) = (shop.Stages, new long[shop.JobCount]);
        lastJobs = Vectors.Of(shop.MachineCount, _ => Station.NoJob);
        var order = new List<int>();
        foreach (var (rank, turn) in timing.Turns.Index())
        {
            var (j, i, station) = (turn.Job, turn.Machine, shop.Machines[turn.Machine]);
            var before = On(i, lastJobs[i]);
            visits[(stages.StageOf(i), j)] = new(i, station.OperationStart(turn.End, j), turn.End, turn.Leave)
            {
                Rank = rank,
                Place = before?.Place + 1 ?? 0,
                Previous = lastJobs[i],
                Free = before?.Leave ?? 0,
                Stops = turn.Stops,
                Stop = new(turn.StopEnd, turn.Stops ? station.StopLength : 0),
                Setup = new(turn.SetupEnd, turn.Preparation),
                Wear = (turn.Stops ? 0 : before?.Wear ?? 0) + station.WearOf(j),
            };
            (lastJobs[i], completions[j]) = (j, turn.End);
            order.Add(j);
        }

        Position = JobOrders.Ranks([.. order.Distinct()]);
    }

    /// <summary>Where each job comes by its first turn, which in a flow shop is the common order.</summary>
    public int[] Position { get; }

    public Visit At(int stage, int job) => visits[(stage, job)];

    /// <summary>Null if the job does not go to that machine.</summary>
    public Visit? On(int machine, int job) =>
        visits.GetValueOrDefault((stages.StageOf(machine), job)) is { } visit && visit.Machine == machine
            ? visit
            : null;

    /// <summary><see cref="Station.NoJob"/> if the machine has none.</summary>
    public int LastOn(int machine) => lastJobs[machine];

    public long End(int stage, int job) => At(stage, job).End;

    public long Start(int stage, int job) => At(stage, job).Start;

    public long Leave(int stage, int job) => At(stage, job).Leave;

    public long Completion(int job) => completions[job];
}
