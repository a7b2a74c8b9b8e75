using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>
/// Versatile machines in native CP-SAT: an optional interval for each operation and machine, and no overlap on either
/// machine. Operation o of job j has the number 2j + o.
/// </summary>
internal sealed class VersatileIntervals : IntervalFormulation
{
    private const int MostJobsForAProof = 30;

    private readonly VersatileMachinesInstance instance;
    private readonly VersatileShop shop;
    private readonly BoolVar[] onMachine2;
    private readonly IntVar? makespan;
    private readonly CompletionOrder? completions;

    public VersatileIntervals(VersatileMachinesInstance instance, ModelSettings settings, CpModel? model = null)
        : base(instance, settings, model)
    {
        this.instance = instance;
        shop = instance.Shop;
        ModelLimits.RequireSize(16.0 * shop.JobCount);
        var isOrdered =
            settings.Use == ModelUse.Solve
            && instance.Objective == Objective.MeanFlowTime
            && shop.JobCount <= MostJobsForAProof;
        SetHorizon(
            TimeIndexedModel.Horizon(shop, isOrdered ? settings.KnownCost : null) + settings.ExtraTime,
            settings
        );
        Starts = Vectors.Of(2 * shop.JobCount, a => Model.NewIntVar(0, Horizon, $"start_{Name(a)}"));
        Ends = Vectors.Of(2 * shop.JobCount, a => Model.NewIntVar(0, Horizon, $"end_{Name(a)}"));
        onMachine2 = Vectors.Of(2 * shop.JobCount, a => Model.NewBoolVar($"on_machine2_{Name(a)}"));

        MarkTimes([.. Starts, .. Ends]);
        AddMachine(0, settings.Stop);
        AddMachine(1, settings.Stop);
        AddJobOrder();
        if (instance.Objective == Objective.Makespan)
        {
            makespan = Largest(Model.NewIntVar(0, Horizon, "makespan"), Ends.Where((_, a) => a % 2 == 1));
        }

        if (isOrdered)
        {
            completions = new(shop, this);
            CpSatTuning.LeanOnLp(Tuning, followsStrategy: true);
        }

        Minimize(makespan ?? completions?.Total ?? LinearExpr.Sum(JobEnds));
    }

    public IntVar[] Starts { get; }

    public IntVar[] Ends { get; }

    public override IntVar[] JobEnds => field ??= Vectors.Of(shop.JobCount, job => Ends[(2 * job) + 1]);

    public override IEnumerable<IntVar> AllEnds => Ends;

    public ILiteral RunsOn(int a, int machine) => machine == 1 ? onMachine2[a] : onMachine2[a].Not();

    public override int[] DecodePlan(IList<long> solution) => instance.PlanOf(DecodeTimes(solution));

    public override List<(IntVar Variable, long Value)> Encode(int[] plan)
    {
        plan = completions?.WithTwinsInOrder(plan) ?? plan;
        List<(IntVar, long)> values = [.. completions?.Encode(plan) ?? []];
        var (longest, _) = shop.Run(
            plan,
            (job, operation, machine, start, end) =>
            {
                var a = (2 * job) + operation;
                values.AddRange(
                    (Starts[a], start * StepsPerTick),
                    (Ends[a], end * StepsPerTick),
                    (onMachine2[a], machine)
                );
            }
        );
        if (makespan is not null)
        {
            values.Add((makespan, longest * StepsPerTick));
        }

        return values;
    }

    public override Schedule DecodeTimes(IList<long> solution) =>
        new(
            Enumerable
                .Range(0, Starts.Length)
                .Select(a => new ScheduleEntry(
                    EntryKind.Operation,
                    1 + (int)solution[onMachine2[a].Index],
                    solution[Starts[a].Index] * TimeStep,
                    solution[Ends[a].Index] * TimeStep,
                    instance.JobIds[a / 2],
                    1 + (a % 2)
                ))
        );

    protected override IEnumerable<LinearExpr> JobSurpluses() =>
        Enumerable
            .Range(0, Starts.Length)
            .SelectMany(a =>
                new[]
                {
                    Ends[a] - Starts[a] - (shop.Shortest(a / 2, a % 2) * StepsPerTick),
                    a % 2 == 0 ? Starts[a] : Starts[a] - Ends[a - 1],
                }
            );

    private static string Name(int a) => $"j{(a / 2) + 1}_o{(a % 2) + 1}";

    private void AddMachine(int machine, CancellationToken stop)
    {
        var intervals = new List<IntervalVar>();
        for (var a = 0; a < Starts.Length; a++)
        {
            stop.ThrowIfCancellationRequested();
            if (shop.Can(a / 2, a % 2, machine))
            {
                var length = shop.Time(a / 2, a % 2, machine) * StepsPerTick;
                intervals.Add(
                    Model.NewOptionalIntervalVar(
                        Starts[a],
                        length,
                        Ends[a],
                        RunsOn(a, machine),
                        $"{Name(a)}_m{machine + 1}"
                    )
                );
            }
            else
            {
                Model.AddBoolOr([RunsOn(a, 1 - machine)]);
            }
        }

        Model.AddNoOverlap(intervals);
    }

    private void AddJobOrder()
    {
        for (var job = 0; job < shop.JobCount; job++)
        {
            Model.Add(Ends[2 * job] <= Starts[(2 * job) + 1]);
        }
    }
}
