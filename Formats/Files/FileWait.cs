using System.Diagnostics;

namespace FlowShopMip.Formats;

/// <summary>
/// Keeps work on a file within reach of a time limit and a stop. A system call or a parser may heed neither, so the
/// work gets a background thread, and is left behind there if it does not end.
/// </summary>
internal sealed class FileWait(CancellationToken stop)
{
    // An ordinary file is read whole however short the limit, and the command still ends within 3 s of it.
    private const double GraceSeconds = 1.5;
    private const double GraceAfterStopSeconds = 0.25;
    private const TaskCreationOptions OwnThread = TaskCreationOptions.LongRunning;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double? stoppedAt;

    /// <summary>Counted from when this was made.</summary>
    public TimeSpan Limit { get; init; } = TimeSpan.MaxValue;

    /// <summary>Takes what is written to descriptor 1, in a program that has moved its standard output.</summary>
    public Stream? StandardOutput { get; init; }

    private double Now => clock.Elapsed.TotalSeconds;

    /// <summary>Reads from the path, which is passed on in the form that .NET follows rightly.</summary>
    /// <exception cref="StillReadingException">The limit or the stop came first.</exception>
    public T Read<T>(string path, Func<string, T> read)
    {
        var work = Task.Factory.StartNew(
            () => read(SystemPath.ToOpen(path)),
            CancellationToken.None,
            OwnThread,
            TaskScheduler.Default
        );
        return
            Ends(work, Limit.TotalSeconds + GraceSeconds, stop)
            || (stop.IsCancellationRequested && Ends(work, (stoppedAt ??= Now) + GraceAfterStopSeconds, default))
            ? work.GetAwaiter().GetResult()
            : throw new StillReadingException(
                stop.IsCancellationRequested
                    ? $"{path}: still reading when interrupted."
                    : $"{path}: still reading at the time limit. Check the file, or raise --time-limit."
            );
    }

    /// <summary>One step of writing to a pipe. Results follow the limit or stop, so each step has a grace.</summary>
    /// <exception cref="IOException">The other end did not take it.</exception>
    public void Write(Action write)
    {
        var work = Task.Factory.StartNew(write, CancellationToken.None, OwnThread, TaskScheduler.Default);
        if (
            !Ends(work, Math.Max(Now, Limit.TotalSeconds) + GraceSeconds, stop)
            && !(stop.IsCancellationRequested && Ends(work, Now + GraceSeconds, default))
        )
        {
            throw new IOException("nothing is reading from it.");
        }

        work.GetAwaiter().GetResult();
    }

    private bool Ends(Task work, double deadline, CancellationToken sooner)
    {
        try
        {
            while (!work.IsCompleted && deadline - Now is var left and > 0)
            {
                Task.WaitAny([work], (int)Math.Min(int.MaxValue, Math.Ceiling(1000 * left)), sooner);
            }
        }
        catch (OperationCanceledException)
        {
            // The caller allows a grace.
        }

        return work.IsCompleted;
    }
}
