using FlowShopMip.Problems;
using Google.OrTools.Sat;
using static Google.OrTools.Sat.DecisionStrategyProto.Types;

namespace FlowShopMip.Models;

/// <summary>
/// The hybrid shop in native CP-SAT: a start and an end for each operation. A stage is one cumulative constraint where
/// its machines are a pool, and otherwise each machine has an optional interval for each job.
/// </summary>
internal sealed class StageIntervals : JobIntervals
{
    public const ShopFeatures Supported = FeatureSets.Hybrid;

    private const int MostJobsForAProof = 30;

    /// <summary>Operations that are longer on average are better put in order than given starts.</summary>
    private const int ManySteps = 200;

    private readonly StageOperations operations;
    private readonly StageSymmetry symmetry;
    private readonly Dictionary<StageOperation, OperationIntervals> times;
    private readonly StageCapacity[] capacities;
    private readonly ChosenTurns?[] machines;
    private readonly bool[] isPooled;

    public StageIntervals(HybridFlowShopInstance instance, ModelSettings settings, CpModel? model = null)
        : base(instance, Supported, settings, model)
    {
        ModelLimits.RequireSize(6.0 * Shop.OperationCount);
        operations = new(Shop, Horizon, settings);
        symmetry = new(Shop, settings);
        isPooled = Vectors.Of(Shop.Stages.Count, s => !settings.KeepsEverySchedule && StageCapacity.IsPool(Shop, s));
        var downtime = Vectors.Of(Shop.MachineCount, DowntimeOf);
        ModelLimits.RequireSize(Size(downtime));
        times = operations.All.ToDictionary(
            it => it,
            it => new OperationIntervals(
                Variables,
                it,
                symmetry.GroupsFor(it),
                downtime,
                isPooled[it.Stage],
                settings.KeepsEverySchedule
            )
        );
        JobEnds = Array.ConvertAll(operations.ByJob, route => times[route[^1]].End);
        MarkTimes(times.Values.SelectMany(it => new[] { it.Start, it.End }));
        AddJobOrder();
        foreach (var (first, second) in operations.Links)
        {
            times[second].Follow(times[first]);
        }

        machines = Vectors.Of(
            Shop.MachineCount,
            i =>
                isPooled[Shop.Stages.StageOf(i)] || operations.On(i) is not [_, ..] own
                    ? null
                    : new ChosenTurns(Variables, i, TimesOf(own), downtime[i], HasStops(Shop.Machines[i]))
        );
        capacities = [.. operations.ByStage.Select((own, s) => new StageCapacity(Variables, s, TimesOf(own)))];
        Minimize(AddTotal());
        AddCapacities();
        BreakSymmetry();
        if (settings.KnownCost is { } cost and < StageOperations.LargestCost)
        {
            Model.Add(Total <= (long)cost);
        }

        if (settings.Use == ModelUse.Solve)
        {
            Tune();
        }
    }

    public override IntVar[] JobEnds { get; }

    public override IEnumerable<IntVar> AllEnds => times.Values.Select(it => it.End);

    /// <summary>Null if the job skips the stage.</summary>
    public OperationIntervals? At(int job, int stage) => operations.At(job, stage) is { } own ? times[own] : null;

    /// <summary>Whether a machine stops before each job that it can take, or null if it never stops.</summary>
    public Dictionary<int, BoolVar>? StopsOf(int i) => machines[i]?.Stops;

    /// <summary>A new literal that is always true.</summary>
    public BoolVar AddTruth()
    {
        var truth = Model.NewBoolVar("always");
        Model.AddBoolOr([truth]);
        return truth;
    }

    public override List<(IntVar Variable, long Value)> Encode(int[] plan) => Variables.Encode(symmetry.Timed(plan));

    public override int[] DecodePlan(IList<long> solution) =>
        SolvedSteps.Tidy(Shop, StepsOf(solution).Select(it => it.Step));

    protected override ITiming TimingOf(IList<long> solution) => StageTiming.Given(Shop, StepsOf(solution));

    protected override IEnumerable<Leg> LegsOf(int j) =>
        from it in TimesOf(operations.ByJob[j])
        select new Leg(it.Start, it.End, it.Length, it.MaySplit, it.Operation.MinWait, it.Operation.MaxWait);

    protected override IEnumerable<LinearExpr> JobSurpluses() =>
        [
            .. base.JobSurpluses(),
            .. operations.Links.Select(link => times[link.Second].Start - times[link.First].End),
            .. times
                .Values.Where(it => it.Choices.Count > 0)
                .Select(it => LinearExpr.Sum(it.Choices.Values))
                .SelectMany(chosen => new[] { chosen - 1, 1 - chosen }),
        ];

    private OperationIntervals[] TimesOf(StageOperation[] own) => Array.ConvertAll(own, it => times[it]);

    // A user's constraints may speak even of a stop that changes nothing.
    private bool HasStops(Station machine) =>
        Settings.KeepsEverySchedule ? machine.ChoosesStops || machine.MostStops > 0 : machine.LosesTimeToStops();

    private DowntimeLiterals? DowntimeOf(int i) =>
        CalendarSegment.Of(Shop.Machines[i].Calendar, Horizon) is { } segments
            ? new(Variables, i, segments, countsCycles: true)
            : null;

    private double Size(DowntimeLiterals?[] downtime)
    {
        double size = 6 * Shop.OperationCount;
        foreach (
            var i in symmetry.Groups.SelectMany((groups, s) => isPooled[s] ? groups[0][..1] : Shop.Stages.MachinesOf(s))
        )
        {
            var (station, own) = (Shop.Machines[i], operations.On(i));
            var isChosen = !isPooled[Shop.Stages.StageOf(i)];
            var pairs =
                !isChosen ? 0
                : HasStops(station) ? 4.0 * own.Length
                : station.Changeovers is not null ? 2.0 * own.Length
                : (5.0 * own.Count(it => station.P[it.Job] == 0)) + (own.Length / 40.0);

            // The starts that a calendar allows are listed for every cycle where work does not resume.
            var listed = downtime[i] is { Resumes: false } ? CalendarSegment.Count(station.Calendar, Horizon) / 10 : 0;
            size += own.Length * (4 + pairs + listed + (4 * downtime[i]?.Width ?? 0));
        }

        return size;
    }

    /// <summary>With the bounds on a makespan or a largest tardiness: the stages' loads, and each machine's.</summary>
    private void AddCapacities()
    {
        var least = Shop.Goal.IsLargest ? StageLoad.Bound(Shop, operations) : 0;
        (LinearExpr, long)? makespan = Shop.Goal.Objective == Objective.Makespan ? (Total, least) : null;
        Model.Add(Total >= least);
        foreach (var (s, capacity) in capacities.Index())
        {
            if (isPooled[s])
            {
                capacity.AddPool(makespan);
            }
            else
            {
                capacity.AddImplied(makespan);
            }
        }

        foreach (
            var (i, station) in Shop.Machines.Index().Where(it => Shop.Goal.IsLargest && machines[it.Index] is not null)
        )
        {
            if (new StageLoad(Shop.Goal, operations.On(i), machines: 1) is { Counted: [_, ..] counted } load)
            {
                var work = counted.Select(it => times[it].RunsOn(i).Times(station.Setup[it.Job] + station.P[it.Job]));
                Model.Add(Total >= load.Idle(station) + LinearExpr.Sum(work));
            }
        }
    }

    private void BreakSymmetry()
    {
        foreach (var (first, second) in symmetry.Twins.Pairs)
        {
            Model.Add(times[operations.ByJob[first][0]].Start <= times[operations.ByJob[second][0]].Start);
        }

        foreach (
            var (first, second) in Enumerable
                .Range(0, isPooled.Length)
                .Where(s => !isPooled[s])
                .SelectMany(symmetry.MachinePairs)
        )
        {
            var own = TimesOf(operations.On(first));
            foreach (var (k, operation) in own.Index())
            {
                Model.AddBoolOr([.. own[..k].Select(lower => lower.Choices[first]), operation.Choices[second].Not()]);
            }
        }
    }

    private void Tune()
    {
        if (Shop.JobCount <= MostJobsForAProof)
        {
            CpSatTuning.LeanOnEnergy(Tuning);
            if (operations.All.Average(it => it.Longest) > ManySteps)
            {
                CpSatTuning.BranchOnOrders(Tuning);
            }

            return;
        }

        // Left alone, CP-SAT is slow to find a first schedule. This settles the circuits, and then the soonest start.
        CpSatTuning.StartSoon(Tuning, isCold: Settings.KnownCost is null);
        Model.AddDecisionStrategy(
            machines.SelectMany(machine => machine?.Arcs ?? []),
            VariableSelectionStrategy.ChooseFirst,
            DomainReductionStrategy.SelectMaxValue
        );
        Model.AddDecisionStrategy(
            times.Values.Select(it => it.Start),
            VariableSelectionStrategy.ChooseLowestMin,
            DomainReductionStrategy.SelectMinValue
        );
    }

    /// <summary>Stage by stage, in an order that agrees with every machine's and every after.</summary>
    private IEnumerable<(Step Step, long End)> StepsOf(IList<long> solution)
    {
        long Value(IntVar? variable) => variable is null ? 0 : solution[variable.Index];
        foreach (var (s, own) in operations.ByStage.Index())
        {
            var pooled = isPooled[s] ? capacities[s].MachinesByJob(solution) : null;
            foreach (var it in TimesOf(own).OrderBy(it => (Value(it.Start), Value(it.End), Value(it.Rank))))
            {
                var j = it.Operation.Job;
                var i = pooled?[j] ?? it.Operation.Machines.MaxBy(machine => Value(it.RunsOn(machine)));
                yield return (new(j, i, StopsEarly: Value(StopsOf(i)?[j]) == 1), Value(it.End));
            }
        }
    }
}
