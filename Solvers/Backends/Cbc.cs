using System.Diagnostics;

namespace FlowShopMip.Solvers;

/// <summary>
/// CBC keeps its state in globals, so its solves take turns. Its time limit counts the processor time of the whole
/// process, which beside busy threads runs faster than the clock.
/// </summary>
internal static class Cbc
{
    /// <summary>It passes over any smaller gain, and OR-Tools cannot tell it otherwise.</summary>
    private const double LeastGain = 1e-5;

    private const int MostSamples = 4;
    private const double IdleLoad = 0.3;
    private static readonly TimeSpan SampleLength = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan PaceLife = TimeSpan.FromSeconds(2);

    private static readonly SemaphoreSlim Turn = new(1);
    private static readonly SemaphoreSlim Reservation = new(1);
    private static (double Pace, long At)? measured;

    public static TimeSpan ProcessorTime => Environment.CpuUsage.TotalTime;

    /// <summary>
    /// What to multiply an objective by. Given round costs, CBC can wrongly infer that the objective is whole, and then
    /// passes over any gain below 1. Real costs are also enlarged, until its least gain is far below a proof's 1e-9.
    /// </summary>
    public static double CostFactor(Instance instance) => Math.PI / 3 * (instance.HasExactCosts ? 1 : 1e7);

    /// <summary>The answer for the objective as it was before that.</summary>
    public static BackendAnswer Unscaled(BackendAnswer answer, Instance instance) =>
        answer with
        {
            Bound = (answer.Bound - (instance.HasExactCosts ? 0 : LeastGain)) / CostFactor(instance),
        };

    /// <summary>
    /// Waits until CBC is free, and keeps other reserving callers away. A run that starts its clock after this loses
    /// none of its time to them.
    /// </summary>
    public static IDisposable Reserve(CancellationToken cancellation)
    {
        var reservation = new Held(Reservation, cancellation);
        try
        {
            new Held(Turn, cancellation).Dispose();
            return reservation;
        }
        catch (OperationCanceledException)
        {
            reservation.Dispose();
            throw;
        }
    }

    /// <summary>Calls CBC with a limit in its own time, and again if it ran out while much of the run's was left.</summary>
    public static BackendAnswer Solve(SolveRun run, Func<TimeSpan, BackendAnswer> attempt)
    {
        using var turn = new Held(Turn, run.Token);
        using var signals = InterruptSignal.Preserve();
        var limit = BackendParameters.TimeLimit(run);
        var pace = Pace(limit);
        while (true)
        {
            var (clock, used, allowed) = (Stopwatch.StartNew(), ProcessorTime, limit.Remaining);
            var answer = attempt(allowed * pace);
            if (
                answer.Status is not (BackendStatus.Nothing or BackendStatus.Solution)
                || limit.IsOutOfTime
                || limit.Remaining < allowed / 5
            )
            {
                return answer;
            }

            pace = Math.Clamp((ProcessorTime - used) / clock.Elapsed, 1, Environment.ProcessorCount);
            measured = (pace, Stopwatch.GetTimestamp());
        }
    }

    /// <summary>The processor seconds that will pass in each second while CBC runs.</summary>
    private static double Pace(SolveRun run)
    {
        if (measured is var (pace, at) && Stopwatch.GetElapsedTime(at) < PaceLife)
        {
            return pace;
        }

        // The least of a few samples, so that a burst of compiling or collecting does not pass for lasting work.
        var others = double.PositiveInfinity;
        for (var sample = 0; sample < MostSamples && others > IdleLoad && run.Remaining > 10 * SampleLength; sample++)
        {
            var (clock, used) = (Stopwatch.StartNew(), ProcessorTime);
            Thread.Sleep(SampleLength);
            others = Math.Min(others, (ProcessorTime - used) / clock.Elapsed);
        }

        pace = others is > IdleLoad and < double.PositiveInfinity
            ? Math.Min(1 + others, Environment.ProcessorCount)
            : 1;
        measured = (pace, Stopwatch.GetTimestamp());
        return pace;
    }

    private sealed class Held : IDisposable
    {
        private readonly SemaphoreSlim semaphore;

        public Held(SemaphoreSlim semaphore, CancellationToken cancellation)
        {
            semaphore.Wait(cancellation);
            this.semaphore = semaphore;
        }

        public void Dispose() => semaphore.Release();
    }
}
