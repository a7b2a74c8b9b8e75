using System.Diagnostics;
using Google.OrTools.Sat;

namespace FlowShopMip.Solvers;

/// <summary>
/// Keeps a CP-SAT search in touch with the run's other threads. It offers each solution as it is found, and ends the
/// search once the run is settled or they have found a better schedule, with which a new model is tighter.
/// </summary>
internal sealed class SearchWatch : CpSolverSolutionCallback
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(20);

    private readonly ManualResetEventSlim ended = new();
    private readonly CancellationTokenSource stop;
    private readonly Workers watcher;
    private IList<long>? found;

    /// <param name="model">What is searched.</param>
    /// <param name="known">The cost that it was built with, if any.</param>
    /// <param name="patience">How long it goes on at least, whatever the others find.</param>
    /// <param name="run">The whole run.</param>
    public SearchWatch(IntervalFormulation model, Cost known, TimeSpan patience, SolveRun run)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(run.Token);
        Run = run with { Token = stop.Token };
        watcher = Workers.Start(() => Watch(model, known.Rank, patience, run));
    }

    /// <summary>The run as the search should see it.</summary>
    public SolveRun Run { get; }

    // An exception must not pass through native code, so nothing more is done on its threads.
    public override void OnSolutionCallback() => Volatile.Write(ref found, Response().Solution);

    /// <summary>Ends the watch, and tells whether it had stopped the search.</summary>
    public bool End()
    {
        ended.Set();
        watcher.Join(Timeout.InfiniteTimeSpan);
        return stop.IsCancellationRequested;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            ended.Dispose();
            stop.Dispose();
        }

        base.Dispose(disposing);
    }

    private void Watch(IntervalFormulation model, long ownRank, TimeSpan patience, SolveRun run)
    {
        var (clock, standing) = (Stopwatch.StartNew(), run.Standing);
        while (!ended.Wait(Interval))
        {
            if (Interlocked.Exchange(ref found, null) is { } solution)
            {
                var plan = model.DecodePlan(solution);
                ownRank = Math.Min(ownRank, run.Instance.Evaluate(plan).Rank);
                run.Offer(plan);
            }

            if (
                standing.IsProved
                || standing.IsInfeasible
                || (standing.UpperRank < ownRank && clock.Elapsed > patience)
            )
            {
                stop.Cancel();
                return;
            }
        }
    }
}
