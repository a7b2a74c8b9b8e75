namespace FlowShopMip.Solvers;

/// <summary>A subproblem that has yet to be solved. Two siblings share their parent's arcs until then.</summary>
/// <param name="Create">Makes it.</param>
/// <param name="Bound">No makespan in it is less.</param>
/// <param name="Estimate">What its relaxation is expected to give.</param>
/// <param name="Bytes">Its share of memory.</param>
internal sealed record OpenBranch(Func<Subproblem> Create, long Bound, double Estimate, long Bytes);

/// <summary>
/// The branches that threads take their work from: the most promising first or, while their memory is full, the newest.
/// </summary>
internal sealed class OpenBranches(long mostBytes)
{
    private readonly object gate = new();
    private readonly PriorityQueue<OpenBranch, double> promising = new();
    private readonly Stack<OpenBranch> newest = new();

    // How many branches have each bound, those being worked on included.
    private readonly SortedList<long, int> bounds = [];
    private long bytes;
    private bool isClosed;

    /// <summary>The least bound of any unfinished branch.</summary>
    public long Bound
    {
        get
        {
            lock (gate)
            {
                return bounds.Count == 0 ? long.MaxValue : bounds.GetKeyAtIndex(0);
            }
        }
    }

    public void Add(OpenBranch branch)
    {
        lock (gate)
        {
            bounds[branch.Bound] = bounds.GetValueOrDefault(branch.Bound) + 1;
            if ((bytes += branch.Bytes) > mostBytes)
            {
                newest.Push(branch);
            }
            else
            {
                promising.Enqueue(branch, branch.Estimate);
            }

            Monitor.Pulse(gate);
        }
    }

    /// <summary>Waits while other threads may still add some. Null once all are finished, or it is closed.</summary>
    public OpenBranch? Take()
    {
        lock (gate)
        {
            while (!isClosed && bounds.Count > 0)
            {
                if (newest.TryPop(out var branch) || promising.TryDequeue(out branch, out _))
                {
                    return branch;
                }

                Monitor.Wait(gate);
            }

            return null;
        }
    }

    /// <summary>Says that a branch holds nothing of use, or that its children have been added.</summary>
    public void Finish(OpenBranch branch)
    {
        lock (gate)
        {
            bytes -= branch.Bytes;
            if (--bounds[branch.Bound] == 0)
            {
                bounds.Remove(branch.Bound);
            }
        }
    }

    public void Close()
    {
        lock (gate)
        {
            isClosed = true;
            Monitor.PulseAll(gate);
        }
    }
}
