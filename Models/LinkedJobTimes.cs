using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// Times by job in a positional model, where c[i,k] is when position k ends on machine i. A job gets its variable and
/// rows when it is first asked for, which is only ever on a machine that it visits.
/// </summary>
/// <param name="shop">The shop.</param>
/// <param name="model">The formulation.</param>
/// <param name="horizon">In ticks.</param>
/// <param name="makespan">Gives it, where that need not be the last position's end on the last machine.</param>
internal sealed class LinkedJobTimes(Shop shop, Formulation model, long horizon, Func<LinearExpr>? makespan = null)
    : IJobTimes
{
    private readonly Variable?[,] ends = new Variable?[shop.JobCount, shop.MachineCount];
    private readonly Dictionary<(int Job, int Machine), Variable> starts = [];
    private readonly LinearProgram program = model.Program;
    private readonly int n = shop.JobCount;

    public LinearExpr Makespan => makespan?.Invoke() ?? C(shop.MachineCount - 1, n - 1);

    private Positions X => model.Positions!;

    private EarliestEnds Earliest => field ??= new(shop, horizon);

    public LinearExpr EndOf(int job, int operation) => ends[job, operation] ?? AddEnd(job, operation);

    public LinearExpr StartOf(int job, int operation)
    {
        var (machine, end) = (shop.Machines[operation], EndOf(job, operation));
        if (!machine.MaySplit(job))
        {
            return end - program.Units(machine.P[job]);
        }

        if (!starts.ContainsKey((job, operation)))
        {
            var interrupted = new InterruptedStart(program, machine.Calendar!, horizon, Name(job, operation));
            program.WithinHorizon(() =>
                starts[(job, operation)] = interrupted.Add(end, machine.P[job], model.Instance.Scale.Tick)
            );
        }

        return starts[(job, operation)];
    }

    /// <summary>Its times follow one another, and the makespan them, by at least the work and waits between.</summary>
    public JobOutline OutlineOf(int job)
    {
        var surpluses = new List<LinearExpr>();
        var reached = Zero + program.Units(shop.Release[job]);
        foreach (var i in shop.RouteOf(job))
        {
            var (machine, next) = (shop.Machines[i], shop.Machines[i].Next[job]);
            Pass(starts.GetValueOrDefault((job, i)));
            reached += program.Units(machine.P[job]);
            Pass(ends[job, i]);
            reached += program.Units(machine.MinWait[job]);
            if (machine.MaxWait[job] < Calendar.Never && ends[job, i] is { } end && HasStart(job, next))
            {
                surpluses.Add(end + program.Units(machine.MaxWait[job]) - StartOf(job, next));
            }
        }

        surpluses.Add(Makespan - reached);
        if (shop.FinishBy[job] < Calendar.Never)
        {
            surpluses.Add(program.Units(shop.FinishBy[job]) - reached);
        }

        return new([.. surpluses], ends[job, shop.RouteOf(job).Last()] is { } last ? [last, Makespan] : [Makespan]);

        void Pass(Variable? time)
        {
            if (time is not null)
            {
                surpluses.Add(time - reached);
                reached = time;
            }
        }
    }

    private static string Name(int j, int i) => $"j{j + 1}_m{i + 1}";

    private bool HasStart(int j, int i) =>
        shop.Machines[i].MaySplit(j) ? starts.ContainsKey((j, i)) : ends[j, i] is not null;

    private LinearExpr C(int i, int k) => model.EndAt(k, i)!;

    /// <summary>
    /// c[k] − (H − a[j,1]) Σl&lt;k x[j,l] ≤ C[j] ≤ c[k] + H Σl&gt;k x[j,l], as the positions end in order. The cuts are
    /// C[j] ≥ Σk a[j,k] x[j,k], with a[j,k] the job's earliest end at position k, and Σj C[j] = Σk c[k] if every job visits.
    /// </summary>
    private Variable AddEnd(int j, int i)
    {
        var (name, latest) = (Name(j, i), program.Units(horizon));
        var end = ends[j, i] = program.DerivedTime($"end_{name}", latest);
        program.Definitions.Define(
            end,
            values =>
                Enumerable
                    .Range(0, n)
                    .Sum(k => values.ValueOf(X[j, k]) is var x and not 0 ? x * values.ValueOf(C(i, k)) : 0)
        );
        for (var position = 0; position < n; position++)
        {
            var k = position;
            program.AddSwitched(
                $"end_from_{name}_k{k + 1}",
                end - C(i, k),
                latest - program.Units(Earliest.Of(j, i, 0)),
                Sum(k, l => X[j, l])
            );
            program.AddSwitched($"end_by_{name}_k{k + 1}", C(i, k) - end, latest, Sum(n - k - 1, l => X[j, k + 1 + l]));
        }

        program.Add($"earliest_end_{name}", end >= Sum(n, k => program.Units(Earliest.Of(j, i, k)) * X[j, k]));
        if (Enumerable.Range(0, n).All(other => ends[other, i] is not null))
        {
            program.Add($"same_ends_m{i + 1}", Sum(n, other => ends[other, i]!) == Sum(n, k => C(i, k)));
        }

        return end;
    }
}
