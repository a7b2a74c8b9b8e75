namespace FlowShopMip.Solvers;

/// <summary>
/// Enforces time limits and cancellation from outside, because HiGHS and CBC overrun their limits and cannot be
/// interrupted. Work that does not end after a short grace is left to finish on its own.
/// </summary>
internal static class Supervisor
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.8);
    private static int running;

    /// <summary>Whether work that was left behind may still be in native code.</summary>
    public static bool HasStragglers => Volatile.Read(ref running) > 0;

    /// <summary>Returns whether the work ended.</summary>
    public static bool Run(SolveRun run, Action<SolveRun> work, CancellationToken cancellation)
    {
        // Neither is disposed: work that is left behind still uses them, and they hold no handles.
        var stop = new CancellationTokenSource();
        var wake = new ManualResetEventSlim();
        if (cancellation.IsCancellationRequested)
        {
            stop.Cancel();
        }

        Interlocked.Increment(ref running);
        var worker = Workers.Start(() =>
        {
            try
            {
                work(run with { Token = stop.Token });
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                // Being stopped while a model is built is an ordinary end.
            }
            finally
            {
                Interlocked.Decrement(ref running);
                wake.Set();
            }
        });

        using (cancellation.Register(wake.Set))
        {
            wake.Wait(run.Remaining + TimeSpan.FromMilliseconds(1), CancellationToken.None);
        }

        stop.Cancel();
        return worker.Join(Grace);
    }
}
