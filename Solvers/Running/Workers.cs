using System.Runtime.ExceptionServices;

namespace FlowShopMip.Solvers;

/// <summary>Work on a thread of its own. The thread pool would make concurrent solves wait for one another.</summary>
internal sealed class Workers
{
    // The native backends recurse deeply.
    private const int StackBytes = 16 << 20;

    private readonly Thread thread;
    private ExceptionDispatchInfo? failure;

    private Workers(Action work)
    {
        thread = new(
            () =>
            {
                try
                {
                    work();
                }
                catch (Exception error)
                {
                    failure = ExceptionDispatchInfo.Capture(error);
                }
            },
            StackBytes
        )
        {
            IsBackground = true,
        };
        thread.Start();
    }

    public static Workers Start(Action work) => new(work);

    /// <summary>Runs worker 0 on this thread and the others beside it, and waits for all.</summary>
    public static void Run(int count, Action<int> work)
    {
        var others = new List<Workers>();
        for (var worker = 1; worker < count; worker++)
        {
            var number = worker;
            others.Add(Start(() => work(number)));
        }

        try
        {
            work(0);
        }
        finally
        {
            JoinAll(others);
        }
    }

    public static void JoinAll(List<Workers> workers)
    {
        workers.ForEach(worker => worker.thread.Join());
        workers.ForEach(worker => worker.failure?.Throw());
    }

    /// <summary>Whether the work ended in time. Its exception, if any, is thrown here.</summary>
    public bool Join(TimeSpan timeout)
    {
        var ended = thread.Join(timeout);
        failure?.Throw();
        return ended;
    }
}
