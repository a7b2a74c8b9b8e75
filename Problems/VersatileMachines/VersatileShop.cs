namespace FlowShopMip.Problems;

/// <summary>The machines of a job's two operations, numbered as in Lo, Chen and Chang.</summary>
internal enum Route
{
    OneThenTwo,
    OneOnly,
    TwoOnly,
    TwoThenOne,
    Undecided,
}

/// <summary>The instance in ticks. Operations and machines are numbered 0 and 1 here.</summary>
internal sealed class VersatileShop(long[] times)
{
    /// <summary>The time of an operation on a machine that cannot do it: past any horizon, yet safe to add.</summary>
    public const long Impossible = 1L << 58;

    private readonly int[]?[] johnsonOrders = new int[]?[4];

    public int JobCount { get; } = times.Length / 4;

    public Twins Twins => field ??= new(JobCount, job => times.AsSpan(4 * job, 4).ToArray());

    /// <summary>A step of a plan: the job's next operation goes last on that machine.</summary>
    public static int Step(int job, int machine) => (2 * job) + machine;

    public static int MachineOf(Route route, int operation) => operation == 0 ? (int)route >> 1 : ~(int)route & 1;

    public static Route RouteOf(int firstMachine, int secondMachine) => (Route)((2 * firstMachine) + 1 - secondMachine);

    public long Time(int job, int operation, int machine) => times[(4 * job) + (2 * operation) + machine];

    public long Time(int job, int operation, Route route) => Time(job, operation, MachineOf(route, operation));

    public long Shortest(int job, int operation) => Math.Min(Time(job, operation, 0), Time(job, operation, 1));

    /// <summary>Each job's length if both operations take their faster machine.</summary>
    public long[] ShortestLengths()
    {
        var lengths = new long[JobCount];
        for (var job = 0; job < JobCount; job++)
        {
            lengths[job] = Shortest(job, 0) + Shortest(job, 1);
        }

        return lengths;
    }

    /// <summary>
    /// Every operation on the slower machine that can do it, summed. No left-shifted schedule is longer.
    /// </summary>
    public long Horizon()
    {
        long total = 0;
        for (var index = 0; index < times.Length; index += 2)
        {
            total += Math.Max(times[index] % Impossible, times[index + 1] % Impossible);
        }

        return total;
    }

    /// <summary>
    /// The least total flow time of the <paramref name="count"/> shortest jobs on two identical machines, which
    /// shortest-first attains even if jobs may move between machines.
    /// </summary>
    public long ParallelFlowTime(int count)
    {
        var lengths = ShortestLengths();
        Array.Sort(lengths);
        long total = 0;
        for (var rank = 0; rank < count; rank++)
        {
            total += lengths[rank] * ((count - rank + 1) / 2);
        }

        return total;
    }

    public bool Can(int job, int operation, int machine) => Time(job, operation, machine) != Impossible;

    public bool Can(int job, Route route) => Time(job, 0, route) + Time(job, 1, route) < Impossible;

    /// <summary>What a job adds to one machine's load on a route that it can take.</summary>
    public long Load(int job, Route route, int machine) =>
        (MachineOf(route, 0) == machine ? Time(job, 0, machine) : 0)
        + (MachineOf(route, 1) == machine ? Time(job, 1, machine) : 0);

    /// <summary>
    /// Every job in Johnson's order for its times on a route that uses both machines. Do not change it.
    /// </summary>
    public int[] JohnsonOrder(Route route) => johnsonOrders[(int)route] ??= SortByJohnson(route);

    /// <summary>The makespan of the jobs on a two-machine route, were they alone in the shop.</summary>
    public long FlowShopMakespan(Route route, ReadOnlySpan<Route> routes)
    {
        long first = 0,
            second = 0;
        foreach (var job in JohnsonOrder(route))
        {
            if (routes[job] == route)
            {
                first += Time(job, 0, route);
                second = Math.Max(first, second) + Time(job, 1, route);
            }
        }

        return second;
    }

    public Route[] RoutesOf(ReadOnlySpan<int> plan)
    {
        var routes = new Route[JobCount];
        Run(
            plan,
            (job, operation, machine, _, _) =>
                routes[job] = RouteOf(operation == 0 ? machine : MachineOf(routes[job], 0), machine)
        );
        return routes;
    }

    /// <summary>Jackson's rule, which gives the least makespan once every job has a route.</summary>
    public int[] JacksonPlan(Route[] routes)
    {
        var plan = new List<int>(2 * JobCount);
        int[] forward = JohnsonOrder(Route.OneThenTwo),
            backward = JohnsonOrder(Route.TwoThenOne);
        Add(forward, Route.OneThenTwo, 0);
        Add(backward, Route.TwoThenOne, 0);
        for (var operation = 0; operation < 2; operation++)
        {
            Add(forward, Route.OneOnly, operation);
            Add(forward, Route.TwoOnly, operation);
        }

        Add(forward, Route.OneThenTwo, 1);
        Add(backward, Route.TwoThenOne, 1);
        return [.. plan];

        void Add(int[] order, Route route, int operation)
        {
            foreach (var job in order)
            {
                if (routes[job] == route)
                {
                    plan.Add(Step(job, MachineOf(route, operation)));
                }
            }
        }
    }

    /// <summary>Times a plan, telling <paramref name="visit"/> each job, operation, machine, start and end.</summary>
    public (long Makespan, long TotalFlow) Run(ReadOnlySpan<int> plan, Action<int, int, int, long, long>? visit = null)
    {
        var firstEnd = new long[JobCount];
        Array.Fill(firstEnd, -1);
        var clock = new long[2];
        long totalFlow = 0;
        foreach (var step in plan)
        {
            int job = step >> 1,
                machine = step & 1,
                operation = firstEnd[job] < 0 ? 0 : 1;
            var start = Math.Max(clock[machine], firstEnd[job]);
            firstEnd[job] = clock[machine] = start + Time(job, operation, machine);
            totalFlow += operation * clock[machine];
            visit?.Invoke(job, operation, machine, start, clock[machine]);
        }

        return (Math.Max(clock[0], clock[1]), totalFlow);
    }

    private int[] SortByJohnson(Route route)
    {
        long[] first = new long[JobCount],
            second = new long[JobCount];
        for (var job = 0; job < JobCount; job++)
        {
            (first[job], second[job]) = (Time(job, 0, route), Time(job, 1, route));
        }

        return JobOrders.Johnson(first, second);
    }
}
