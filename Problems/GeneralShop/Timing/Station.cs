using System.Runtime.CompilerServices;

namespace FlowShopMip.Problems;

/// <summary>Where a machine stands after a job.</summary>
/// <param name="Free">When the job has left it.</param>
/// <param name="Wear">Its work, or its count of jobs, since its last stop.</param>
/// <param name="Family">That of the job, or <see cref="Station.NoFamily"/>.</param>
internal readonly record struct MachineState(long Free, long Wear, int Family)
{
    public static MachineState Fresh => new(0, 0, Station.NoFamily);
}

/// <summary>
/// One machine in ticks, with its timing rule: a stop, then changeover and setup, then the operation.
/// </summary>
internal sealed class Station
{
    /// <summary>Stands for the job before the first.</summary>
    public const int NoJob = -1;

    /// <summary>Stands for that job's family.</summary>
    public const int NoFamily = -1;

    /// <summary>Stands for the machine after a job's last.</summary>
    public const int NoMachine = -1;

    /// <summary>A buffer that never fills.</summary>
    public const int Unlimited = -1;

    /// <summary>0 for a job that skips it.</summary>
    public required long[] P { get; init; }

    public required bool[] Visits { get; init; }

    /// <summary>
    /// The machine that each job goes on to, or the first that can do it at its next stage; none for one that ends here
    /// or does not come.
    /// </summary>
    public required int[] Next { get; init; }

    /// <summary>0 for a job that goes on to none.</summary>
    public required long[] MinWait { get; init; }

    /// <summary><see cref="Calendar.Never"/> for a job that has none, or goes on to no machine.</summary>
    public required long[] MaxWait { get; init; }

    /// <summary>How many jobs can wait off the machine, if more than that might wait.</summary>
    public required int Buffer { get; init; }

    public required long[] Setup { get; init; }

    public required int[] Family { get; init; }

    public required Calendar? Calendar { get; init; }

    public required ChangeoverTimes? Changeovers { get; init; }

    public required long StopLength { get; init; }

    /// <summary>The jobs between stops; more than there are if it has no such rule.</summary>
    public required int StopEvery { get; init; }

    /// <summary>The work between stops; <see cref="Calendar.Never"/> if it has no such rule.</summary>
    public required long WorkLimit { get; init; }

    /// <summary>Whether it has a work limit, and so a choice of where to stop.</summary>
    public bool ChoosesStops => WorkLimit < Calendar.Never;

    /// <summary>Whether a stop that is neither forced nor free can ever pay.</summary>
    public bool MayStopEarly { get; set; }

    /// <summary>Whether it only runs operations, one after the other.</summary>
    public bool IsPlain { get; set; }

    /// <summary>A time by which it is done in every schedule in which nothing waits without need.</summary>
    public long Horizon { get; set; }

    public int VisitorCount => Visits.AsSpan().Count(true);

    /// <summary>Whether it ever stops, and so keeps track of its wear.</summary>
    public bool Wears => ChoosesStops || StopEvery < P.Length;

    public long MostStops => Math.Max(0, VisitorCount - 1) / (ChoosesStops ? 1 : StopEvery);

    public long LongestChangeover => Changeovers?.Longest ?? 0;

    public long MostWork => P.Sum() + Setup.Sum() + (LongestChangeover * (P.Length - 1)) + (StopLength * MostStops);

    public long LongestPiece =>
        Math.Max(Math.Max(P.Max(), Setup.Max() + LongestChangeover), MostStops > 0 ? StopLength : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Finish(long ready, long length) => Calendar is null ? ready + length : Calendar.Finish(ready, length);

    /// <summary>Whether a job may be given to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanTake(int job) => Visits[job] && P[job] <= WorkLimit;

    /// <summary>The stops that this much work needs even if they could interrupt a job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long FewestStops(long work) => work <= WorkLimit ? 0 : (work - 1) / WorkLimit;

    /// <summary>The inverse of <see cref="Finish"/>; negative if the work cannot end by then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatestReady(long end, long length) =>
        Calendar is null ? end - length : Calendar.LatestReady(end, length);

    /// <summary>The changeover and setup before a job, which are one piece of work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Preparation(int previous, int job) =>
        PreparationAfter(previous == NoJob ? NoFamily : Family[previous], job);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long PreparationAfter(int family, int job) =>
        Changeovers is null || family == NoFamily ? Setup[job] : Setup[job] + Changeovers.Between(family, Family[job]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WearOf(int job) => ChoosesStops ? P[job] : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MustStop(long wear, int job) =>
        ChoosesStops ? wear > 0 && wear + P[job] > WorkLimit : wear >= StopEvery;

    /// <summary>Whether a stop by count follows so many jobs, if another job does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StopsAfter(int jobs) => StopEvery <= jobs && jobs % StopEvery == 0;

    /// <summary>Whether it stops before a job because it must, or is told to and has any wear to clear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Stops(long wear, int job, bool stopsEarly) =>
        MustStop(wear, job) || (stopsEarly && ChoosesStops && wear > 0);

    /// <summary>When it is set up for a job, with or without a stop before that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Ready(MachineState state, int job, bool stops) =>
        Finish(stops ? Finish(state.Free, StopLength) : state.Free, PreparationAfter(state.Family, job));

    /// <summary>When an operation ends that can start then. One with a longest wait after it is never split.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OperationEnd(long ready, int job) =>
        Calendar is null ? ready + P[job]
        : MaxWait[job] < Calendar.Never ? Calendar.Unbroken(ready, P[job])
        : Calendar.Finish(ready, P[job]);

    /// <summary>The first moment of work on an operation that ends then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OperationStart(long end, int job) =>
        Calendar is null || end >= Calendar.Never || MaxWait[job] < Calendar.Never
            ? end - P[job]
            : Calendar.StartOf(end, P[job]);

    /// <summary>
    /// Takes a job that arrives when it may start. It stops first if it must, if told to, or if the stop fits into time
    /// that it would spend waiting: less wear at the same time is never worse.
    /// </summary>
    /// <returns>The state at the operation's end.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MachineState Take(MachineState state, int job, long arrival, bool stopsEarly)
    {
        var stops = Stops(state.Wear, job, stopsEarly);
        var end = Finish(Math.Max(arrival, Ready(state, job, stops)), P[job]);
        stops = stops || (ChoosesStops && state.Wear > 0 && Finish(Ready(state, job, stops: true), P[job]) <= end);
        return new(end, (stops ? 0 : state.Wear) + WearOf(job), Family[job]);
    }

    /// <summary>
    /// As <see cref="Take"/>, but a job with a longest wait after it first waits for a gap that holds it whole.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MachineState TakeWhole(MachineState state, int job, long arrival, bool stopsEarly)
    {
        if (IsPlain)
        {
            return new(Math.Max(arrival, state.Free) + P[job], 0, Family[job]);
        }

        if (Calendar is not null && MaxWait[job] < Calendar.Never)
        {
            var end = OperationEnd(Math.Max(arrival, Ready(state, job, Stops(state.Wear, job, stopsEarly))), job);
            arrival = end < Calendar.Never ? end - P[job] : end;
        }

        return Take(state, job, arrival, stopsEarly);
    }
}
