using System.Runtime.CompilerServices;

namespace FlowShopMip.Problems;

/// <summary>Where a machine stands after a job: when it is free, and its work since its last stop.</summary>
internal readonly record struct MachineState(long Free, long Wear);

/// <summary>
/// One machine in ticks, with its timing rule: a stop, then changeover and setup, then the operation.
/// </summary>
internal sealed class Station
{
    /// <summary>Stands for the job before the first.</summary>
    public const int NoJob = -1;

    public required long[] P { get; init; }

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

    public long MostStops => ChoosesStops ? P.Length - 1 : (P.Length - 1) / StopEvery;

    public long LongestChangeover => Changeovers?.Longest ?? 0;

    public long MostWork => P.Sum() + Setup.Sum() + (LongestChangeover * (P.Length - 1)) + (StopLength * MostStops);

    public long LongestPiece =>
        Math.Max(Math.Max(P.Max(), Setup.Max() + LongestChangeover), MostStops > 0 ? StopLength : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Finish(long ready, long length) => Calendar is null ? ready + length : Calendar.Finish(ready, length);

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
        Changeovers is null || previous == NoJob
            ? Setup[job]
            : Setup[job] + Changeovers.Between(Family[previous], Family[job]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MustStop(long wear, int position, int job) =>
        position > 0 && (ChoosesStops ? wear + P[job] > WorkLimit : StopEvery <= position && position % StopEvery == 0);

    /// <summary>When a job that arrives at the given time leaves, with or without a stop before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long End(long free, bool stops, int previous, int job, long arrival) =>
        Finish(Math.Max(arrival, Finish(stops ? Finish(free, StopLength) : free, Preparation(previous, job))), P[job]);

    /// <summary>
    /// Takes a job. It stops first if it must, if told to, or if the stop fits into time that it would spend waiting:
    /// less wear at the same time is never worse.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MachineState Take(
        MachineState state,
        int position,
        int previous,
        int job,
        long arrival,
        bool stopsEarly,
        out bool stops
    )
    {
        stops = stopsEarly || MustStop(state.Wear, position, job);
        var end = End(state.Free, stops, previous, job, arrival);
        if (!ChoosesStops)
        {
            return new(end, 0);
        }

        stops = stops || (state.Wear > 0 && End(state.Free, stops: true, previous, job, arrival) == end);
        return new(end, (stops ? 0 : state.Wear) + P[job]);
    }
}
