namespace FlowShopMip.Solvers;

/// <summary>
/// Passes a cancellation on to a backend again and again, since one sent before it has started is lost.
/// </summary>
internal sealed class Interrupter : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(20);

    private readonly ManualResetEventSlim ended = new();
    private readonly CancellationTokenRegistration registration;
    private Workers? repeater;

    public Interrupter(Action interrupt, CancellationToken token) =>
        registration = token.Register(() =>
            repeater = Workers.Start(() =>
            {
                do
                {
                    interrupt();
                } while (!ended.Wait(Interval, CancellationToken.None));
            })
        );

    /// <summary>Returns once no interruption is under way, so the backend can then be freed.</summary>
    public void Dispose()
    {
        registration.Dispose();
        ended.Set();
        repeater?.Join(Timeout.InfiniteTimeSpan);
        ended.Dispose();
    }
}
