using System.Runtime.InteropServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// The backends print their logs on standard output. While any solve logs, that is joined to standard error. The
/// console's own writer holds a copy of the original, so what the program prints stays where it was.
/// </summary>
internal sealed partial class BackendLog : IDisposable
{
    private const int StandardOutput = 1;
    private const int StandardError = 2;

    private static readonly Lock Gate = new();
    private static int users;
    private static int original;

    private BackendLog()
    {
        lock (Gate)
        {
            if (users++ == 0)
            {
                Console.Out.Flush();
                _ = Flush(0);
                original = Dup(StandardOutput);
                _ = Dup2(StandardError, StandardOutput);
            }
        }
    }

    public static BackendLog? Of(SolveRun run) =>
        run.Options.SolverLog && (OperatingSystem.IsLinux() || OperatingSystem.IsMacOS()) ? new() : null;

    public void Dispose()
    {
        lock (Gate)
        {
            _ = Flush(0);
            if (--users == 0)
            {
                _ = Dup2(original, StandardOutput);
                _ = Close(original);
            }
        }
    }

    [LibraryImport("libc", EntryPoint = "dup")]
    private static partial int Dup(int file);

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Dup2(int from, int to);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int file);

    [LibraryImport("libc", EntryPoint = "fflush")]
    private static partial int Flush(nint allStreams);
}
