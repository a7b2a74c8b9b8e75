using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>A formulation whose solution gives each operation a machine and a start.</summary>
internal abstract class TimedOperationsModel(VersatileMachinesInstance instance, LinearProgram program)
    : Formulation(instance, program),
        IJobTimes
{
    protected VersatileShop Shop { get; } = instance.Shop;

    public virtual LinearExpr Makespan => field ??= AddMakespan(Program.DerivedTime("last_end", Program.Horizon));

    public abstract LinearExpr StartOf(int job, int operation);

    public abstract LinearExpr EndOf(int job, int operation);

    public JobOutline OutlineOf(int job) => new([], [EndOf(job, 1)]);

    /// <summary>(30) End(j, 2) ≤ Cmax</summary>
    public Variable AddMakespan(Variable longest)
    {
        for (var j = 0; j < JobCount; j++)
        {
            Program.Add($"makespan_j{j + 1}", EndOf(j, 1) <= longest);
        }

        Program.Definitions.DefineLargest(longest, Program.Horizon, Vectors.Of(JobCount, j => EndOf(j, 1)));
        return longest;
    }

    // Operations on one machine do not overlap, so their midpoints order them even when the times are slightly off.
    public override int[] Decode(Assignment values)
    {
        var midpoints = new double[2 * JobCount];
        for (var index = 0; index < midpoints.Length; index++)
        {
            var (job, operation) = Math.DivRem(index, 2);
            var length = Units(Shop.Time(job, operation, SolvedMachine(values, job, operation)));
            var midpoint = values.ValueOf(StartOf(job, operation)) + (length / 2);
            midpoints[index] = operation == 0 ? midpoint : Math.Max(midpoint, midpoints[index - 1]);
        }

        return Array.ConvertAll(
            JobOrders.Ascending(midpoints),
            index => VersatileShop.Step(index / 2, SolvedMachine(values, index / 2, index % 2))
        );
    }

    public override Schedule DecodeTimes(SolvedTimes times) =>
        new(
            Enumerable
                .Range(0, 2 * JobCount)
                .Select(index =>
                {
                    var (job, operation) = Math.DivRem(index, 2);
                    var machine = SolvedMachine(times.Values, job, operation);
                    var length = Shop.Time(job, operation, machine);
                    return times.EndingAt(StartOf(job, operation) + Units(length), length, machine, job, operation);
                })
        );

    protected override IJobTimes AddJobTimes() => this;

    private int SolvedMachine(Assignment values, int job, int operation) =>
        values.ValueOf(RunsOn(job, operation, 0)!) > 0.5 ? 0 : 1;
}
