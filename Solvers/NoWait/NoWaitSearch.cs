namespace FlowShopMip.Solvers;

/// <summary>
/// The makespan of a <see cref="NoWaitShop"/> as a travelling salesman problem: an assignment, patched into a schedule,
/// and then branch and cut on the arcs that can still pay.
/// </summary>
internal sealed class NoWaitSearch
{
    private const string BoundName = "assignment";
    private const double GreedyShare = 0.5;
    private const double AssignmentShare = 0.7;
    private const int FirstKicksPerKind = 4;
    private const int PatienceKicksPerKind = 2000;
    private const int FirstArcsPerKind = 4;

    // With more kinds the relaxation takes minutes, and the assignment is within a hair of it.
    private const int MostKindsToProve = 20_000;

    // What a thread's relaxation takes with its cuts and factors, and what it may take whatever the memory limit.
    private const int BytesPerArc = 1000;
    private const int FewestArcs = 30_000;
    private const int RootArcsPerKind = 10;

    private readonly SolveRun run;
    private readonly SuccessorAssignment assignment;
    private readonly PricedDistances costs;

    private NoWaitSearch(PricedDistances guess, SolveRun run, string boundName)
    {
        this.run = run;
        assignment = new(guess, run.Standing.Plan!);
        costs = assignment.Solve(run.Share(AssignmentShare), boundName) ?? guess;
        if (!run.ShouldStop && assignment.Successions.Any())
        {
            new TripImprover(costs, run, 0).Patch(assignment.Successions);
        }
    }

    public static LowerBound Bound { get; } =
        LowerBound.Slow<FlowShopInstance>(BoundName, (instance, run) => AssignmentBound(new(instance.Shop), run)) with
        {
            Supported = NoWaitShop.Supported,
        };

    private int Kinds => costs.Distances.Count;

    private long MostArcs => Math.Max(FewestArcs, run.Options.MemoryLimit / 2 / run.Threads / BytesPerArc);

    /// <summary>A general shop's method, as it is for a shop that <see cref="NoWaitShop.Suits"/>.</summary>
    public static Method Adopted(Method method) =>
        method switch
        {
            { Name: Auto.Name or ExactSearch.Name } => method with
            {
                Run = run => (run.Options.Backend is null ? Prove : method.Run)(run),
            },
            { Kind: MethodKind.LocalSearch } => method with { Run = Improve },
            _ => method,
        };

    private static void Prove(SolveRun run)
    {
        var search = Start(run, ExactSearch.Name);
        search?.BranchAndCut();
        search?.KickOnAllThreads((_, _) => false);
    }

    private static void Improve(SolveRun run)
    {
        var search = Start(run, BoundName);
        search?.KickOnAllThreads(
            (kicks, atLastGain) =>
                kicks >= (run.Options.IterationLimit ?? (PatienceKicksPerKind * search.Kinds) + (2 * atLastGain))
        );
    }

    // Null if nothing is left to do.
    private static NoWaitSearch? Start(SolveRun run, string boundName)
    {
        var shop = new NoWaitShop(((FlowShopInstance)run.Instance).Shop);
        PricedDistances? guess = null;
        if (shop is { MachineCount: 2, Changeovers: [] })
        {
            SolveTwoMachines(shop, run);
        }
        else if (!run.ShouldStop)
        {
            // This comes first, since a large shop's quick plans take as long and are far worse.
            guess = Guess(shop, run);
            var greedy = run.Share(GreedyShare);
            run.Offer(Patching.Greedy(guess, () => greedy.ShouldStop));
        }

        return Starts.Quick(run) || run.ShouldStop || guess is null ? null : new(guess, run, boundName);
    }

    private static PricedDistances Guess(NoWaitShop shop, SolveRun run) =>
        PricedDistances.ByIdleTime(new(shop, run.Options.MemoryLimit / 4));

    // distance(i, j) = Leaves(i, 0) − Needs(j, 1) + max(lag(i), lead(j)), and only the last term depends on the order.
    private static void SolveTwoMachines(NoWaitShop shop, SolveRun run)
    {
        var jobs = JobOrders.Identity(shop.JobCount);
        var lead = Array.ConvertAll(jobs, job => shop.Needs(job)[1] - shop.Needs(job)[0]);
        var lag = Array.ConvertAll(jobs, job => shop.Leaves(job)[1] - shop.Leaves(job)[0]);
        var (order, length) = GilmoreGomory.Solve(lead, lag);
        run.Offer(order);
        run.Standing.RaiseBound(
            Cost.Exact(length + jobs.Sum(job => shop.Leaves(job)[0] - shop.Needs(job)[1])),
            ExactSearch.Name
        );
    }

    private static Cost? AssignmentBound(NoWaitShop shop, SolveRun run)
    {
        var apart = run with { Standing = new(run.Instance) };
        var costs = new SuccessorAssignment(Guess(shop, run), Starts.Best(run)).Solve(apart, BoundName);
        return costs is null ? null : Cost.Exact(Math.Max(0, costs.Paid));
    }

    private void KickOnAllThreads(Func<long, long, bool> isEnough)
    {
        if (!run.ShouldStop)
        {
            Workers.Run(run.Threads, worker => new TripImprover(costs, run, worker).Kick(isEnough));
        }
    }

    // Each pass takes in more arcs, until they are all that can beat the schedule, or all that fit.
    private void BranchAndCut()
    {
        if (run.ShouldStop || !assignment.IsOptimal || Kinds > Math.Min(MostKindsToProve, MostArcs / RootArcsPerKind))
        {
            return;
        }

        var root = SolveRoot();
        for (long count = FirstArcsPerKind * Kinds; count <= MostArcs && !run.ShouldStop; count *= 3)
        {
            var (problem, ceiling) = root.Cheapest(count);
            if (!run.ShouldStop)
            {
                new BranchAndCut(costs, run, ceiling).Explore(problem);
            }
        }
    }

    // One thread solves it, and the others improve the schedule meanwhile.
    private RootArcs SolveRoot()
    {
        var improver = new TripImprover(costs, run, 0);
        var threads = improver.SettlesAtOnce ? run.Threads : 1;
        if (threads == 1 && improver.SettlesAtOnce)
        {
            improver.Kick((kicks, _) => kicks >= FirstKicksPerKind * Kinds);
        }

        var (root, isSolved) = (new RootArcs(costs, assignment.Successions, run), false);
        Workers.Run(
            threads,
            worker =>
            {
                if (worker > 0)
                {
                    new TripImprover(costs, run, worker).Kick((_, _) => Volatile.Read(ref isSolved));
                    return;
                }

                try
                {
                    root.Solve(MostArcs, relaxed => improver.Round(relaxed.Problem.Arcs, relaxed.Times));
                }
                finally
                {
                    Volatile.Write(ref isSolved, true);
                }
            }
        );
        return root;
    }
}
