using System.Runtime.InteropServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// CBC takes over Ctrl-C when it starts, and has no option against that. While it runs, this keeps handing the signal
/// back to the process's own handler.
/// </summary>
internal sealed partial class InterruptSignal : IDisposable
{
    private const int Sigint = 2;

    // Larger than struct sigaction on Linux and macOS; its contents are only copied.
    private readonly byte[] original = new byte[256];
    private readonly ManualResetEventSlim ended = new();
    private readonly Workers keeper;

    private InterruptSignal()
    {
        _ = Sigaction(Sigint, null, original);
        keeper = Workers.Start(() =>
        {
            for (var isLast = false; !isLast; _ = Sigaction(Sigint, original, null))
            {
                isLast = ended.Wait(TimeSpan.FromMilliseconds(2));
            }
        });
    }

    public static InterruptSignal? Preserve() => OperatingSystem.IsLinux() || OperatingSystem.IsMacOS() ? new() : null;

    public void Dispose()
    {
        ended.Set();
        keeper.Join(Timeout.InfiniteTimeSpan);
        ended.Dispose();
    }

    [LibraryImport("libc", EntryPoint = "sigaction")]
    private static partial int Sigaction(int signal, [In] byte[]? action, [Out] byte[]? previous);
}
