using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>
/// Versatile machines in native CP-SAT: an optional interval for each operation and machine, and no overlap on either
/// machine. Add constraints of your own to <see cref="Model"/>, then call <c>FlowShop.SolveIntervalModel</c>.
/// </summary>
public sealed class IntervalModel
{
    /// <summary>How many horizons long time is where constraints will be added. CP-SAT needs some limit.</summary>
    private const double OpenHorizons = 1000;

    private readonly VersatileShop shop;
    private readonly long stepsPerTick;
    private readonly IntVar[] starts;
    private readonly IntVar[] ends;
    private readonly BoolVar[] onMachine2;
    private readonly IntVar? makespan;
    private readonly CpObjectiveProto ownObjective;

    internal IntervalModel(VersatileMachinesInstance instance, ModelSettings settings)
    {
        NativeSolvers.RequireVersion();
        (Instance, shop, Model) = (instance, instance.Shop, new());
        var tick = instance.Scale.Tick;
        TimeStep = settings.Use == ModelUse.Solve ? tick : 1;
        while (tick % TimeStep != 0)
        {
            TimeStep /= 10;
        }

        stepsPerTick = (long)(tick / TimeStep);
        ModelLimits.RequireSize(16.0 * shop.JobCount);
        ModelLimits.RequireScale(Range = (double)(shop.Horizon() + settings.ExtraTime) * stepsPerTick, settings);
        if (settings.KeepsEverySchedule)
        {
            var presolvable = Math.Floor(ModelLimits.MaxPresolvedSum / (8.0 * shop.JobCount));
            Range = Math.Max(Range, Math.Min(OpenHorizons * Math.Max(Range, stepsPerTick), presolvable));
        }

        starts = Vectors.Of(2 * shop.JobCount, a => Model.NewIntVar(0, (long)Range, $"start_{Name(a)}"));
        ends = Vectors.Of(2 * shop.JobCount, a => Model.NewIntVar(0, (long)Range, $"end_{Name(a)}"));
        onMachine2 = Vectors.Of(2 * shop.JobCount, a => Model.NewBoolVar($"on_machine2_{Name(a)}"));

        AddMachine(0, settings.Stop);
        AddMachine(1, settings.Stop);
        AddJobOrder();
        var completions = Vectors.Of(shop.JobCount, job => ends[(2 * job) + 1]);
        if (instance.Objective == Objective.Makespan)
        {
            makespan = Model.NewIntVar(0, (long)Range, "makespan");
            Model.AddMaxEquality(makespan, completions);
        }

        Model.Minimize(makespan ?? LinearExpr.Sum(completions));
        ownObjective = Model.Model.Objective.Clone();
    }

    /// <summary>The instance that is modelled.</summary>
    public VersatileMachinesInstance Instance { get; }

    /// <summary>
    /// The OR-Tools model. <c>FlowShop.SolveIntervalModel</c> solves a copy of it, and refuses it if its objective has
    /// been changed. CP-SAT knows a variable only by its number, so it cannot tell one of another model.
    /// </summary>
    public CpModel Model { get; }

    /// <summary>
    /// The time that one step of a time variable stands for: 1, or a tenth for each decimal place in use.
    /// </summary>
    public decimal TimeStep { get; }

    /// <summary>The latest time, in steps.</summary>
    internal double Range { get; }

    internal bool HasOwnObjective =>
        ownObjective.Equals(Model.Model.Objective) && Model.Model.FloatingPointObjective is null;

    /// <summary>Builds the model.</summary>
    /// <param name="instance">The instance to model.</param>
    /// <param name="extraTime">Lengthens the horizon. A result that rests on the horizon says so.</param>
    /// <exception cref="InputException">The model is too large or too ill-scaled, or OR-Tools does not load.</exception>
    public static IntervalModel Build(VersatileMachinesInstance instance, decimal extraTime = 0) =>
        new(instance, ModelArguments.Extendable(instance, Backend.CpSat, extraTime));

    /// <summary>When an operation (1 or 2) of a job starts, in <see cref="TimeStep"/>s.</summary>
    public IntVar StartOf(string jobId, int operation) => starts[Index(jobId, operation)];

    /// <summary>When an operation (1 or 2) of a job ends, in <see cref="TimeStep"/>s.</summary>
    public IntVar EndOf(string jobId, int operation) => ends[Index(jobId, operation)];

    /// <summary>True if an operation (1 or 2) of a job runs on a machine (1 or 2).</summary>
    public ILiteral RunsOn(string jobId, int operation, int machine) =>
        RunsOn(Index(jobId, operation), ModelArguments.OneOrTwo(machine));

    internal CpModel Copy()
    {
        var copy = new CpModel();
        copy.Model.MergeFrom(Model.Model);
        return copy;
    }

    /// <summary>Every variable's value for a plan.</summary>
    internal List<(IntVar Variable, long Value)> Encode(int[] plan)
    {
        var values = new List<(IntVar, long)>();
        var (longest, _) = shop.Run(
            plan,
            (job, operation, machine, start, end) =>
            {
                var a = (2 * job) + operation;
                values.AddRange(
                    (starts[a], start * stepsPerTick),
                    (ends[a], end * stepsPerTick),
                    (onMachine2[a], machine)
                );
            }
        );
        if (makespan is not null)
        {
            values.Add((makespan, longest * stepsPerTick));
        }

        return values;
    }

    internal Schedule Decode(IList<long> solution) =>
        new(
            Enumerable
                .Range(0, starts.Length)
                .Select(a => new ScheduleEntry(
                    EntryKind.Operation,
                    1 + (int)solution[onMachine2[a].Index],
                    solution[starts[a].Index] * TimeStep,
                    solution[ends[a].Index] * TimeStep,
                    Instance.JobIds[a / 2],
                    1 + (a % 2)
                ))
        );

    internal double CostOf(double objectiveValue) => objectiveValue / stepsPerTick;

    private static string Name(int a) => $"j{(a / 2) + 1}_o{(a % 2) + 1}";

    private int Index(string jobId, int operation) =>
        (2 * ModelArguments.Job(Instance, jobId)) + ModelArguments.OneOrTwo(operation);

    private ILiteral RunsOn(int a, int machine) => machine == 1 ? onMachine2[a] : onMachine2[a].Not();

    private void AddMachine(int machine, CancellationToken stop)
    {
        var intervals = new List<IntervalVar>();
        for (var a = 0; a < starts.Length; a++)
        {
            stop.ThrowIfCancellationRequested();
            if (shop.Can(a / 2, a % 2, machine))
            {
                var length = shop.Time(a / 2, a % 2, machine) * stepsPerTick;
                intervals.Add(
                    Model.NewOptionalIntervalVar(
                        starts[a],
                        length,
                        ends[a],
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
            Model.Add(ends[2 * job] <= starts[(2 * job) + 1]);
        }
    }
}
