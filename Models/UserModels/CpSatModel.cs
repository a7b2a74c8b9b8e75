using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>
/// What the native CP-SAT models share: objectives of your own, and the values of a solve. CP-SAT computes in whole
/// numbers, so times here count the model's TimeStep.
/// </summary>
public abstract class CpSatModel
{
    private readonly Instance instance;
    private readonly List<IntervalGoal> laterGoals = [];
    private readonly Dictionary<string, IntVar> derivedByName = [];
    private readonly Dictionary<int, Func<IList<long>, long>> derivedByIndex = [];

    private protected CpSatModel(Instance instance, IntervalFormulation formulation)
    {
        this.instance = instance;
        Intervals = formulation;
        OwnPart.Add(formulation.Model, 0, 0);
    }

    /// <summary>
    /// The problem's own objective in whole steps, and a total in place of a mean. A result gives this expression, and
    /// only this, in the instance's units.
    /// </summary>
    public LinearExpr Cost => Intervals.Total;

    /// <summary>When the last job leaves the shop.</summary>
    public IntVar Makespan =>
        Derived("makespan", model => model.AddLastEnd(), solution => Intervals.JobEnds.Max(end => solution[end.Index]));

    internal IntervalFormulation Intervals { get; }

    internal OwnPart OwnPart { get; } = new();

    /// <summary>What the formulation was asked to add since it was built.</summary>
    internal List<Action<IntervalFormulation>> Additions { get; } = [];

    /// <summary>That of the schedule which the last solve returned.</summary>
    internal IList<long>? Solution { get; set; }

    /// <summary>The first is the native model's, however it was set.</summary>
    internal IntervalGoal[] Goals => [IntervalGoal.Of(Intervals.Model), .. laterGoals];

    /// <summary>When a job leaves the shop.</summary>
    public IntVar EndOf(string jobId) => Intervals.JobEnds[ModelArguments.Job(instance, jobId)];

    /// <inheritdoc cref="MipModel.Minimize" path="/summary"/>
    public void Minimize(LinearExpr expression) => Replace(expression, Intervals.Model.Minimize);

    /// <inheritdoc cref="MipModel.Maximize" path="/summary"/>
    public void Maximize(LinearExpr expression) => Replace(expression, Intervals.Model.Maximize);

    /// <inheritdoc cref="MipModel.ThenMinimize" path="/summary"/>
    public void ThenMinimize(LinearExpr expression) => laterGoals.Add(IntervalGoal.Of(expression, maximizes: false));

    /// <inheritdoc cref="MipModel.ThenMinimize" path="/summary"/>
    public void ThenMaximize(LinearExpr expression) => laterGoals.Add(IntervalGoal.Of(expression, maximizes: true));

    /// <inheritdoc cref="MipModel.ValueOf"/>
    public long ValueOf(LinearExpr expression)
    {
        var solution =
            Solution
            ?? throw new InvalidOperationException(
                "There are no values until FlowShop.SolveIntervalModel returns a schedule."
            );
        return IntervalGoal
            .Of(expression, maximizes: false)
            .ValueAt(variable =>
                variable < solution.Count ? solution[variable]
                : derivedByIndex.TryGetValue(variable, out var value) ? value(solution)
                : throw new InvalidOperationException(
                    "The expression holds a variable that was made after the solve. Solve again."
                )
            );
    }

    /// <summary>A variable that is made when first asked for, and whose value follows from any solution.</summary>
    private protected T Derived<T>(string name, Func<IntervalFormulation, T> make, Func<IList<long>, long> value)
        where T : IntVar
    {
        if (!derivedByName.TryGetValue(name, out var variable))
        {
            var before = Intervals.Model.Model;
            var (variables, constraints) = (before.Variables.Count, before.Constraints.Count);
            derivedByName[name] = variable = make(Intervals);
            OwnPart.Add(Intervals.Model, variables, constraints);
            Additions.Add(model => make(model));
            derivedByIndex[variable.Index] = value;
        }

        return (T)variable;
    }

    /// <summary>Of a general or hybrid shop.</summary>
    private protected IntVar Tardiness(string jobId)
    {
        var job = ModelArguments.Job(instance, jobId);
        return Derived(
            $"overdue {job}",
            model => ((JobIntervals)model).AddTardiness(job),
            solution => Overdue(job, solution)
        );
    }

    /// <inheritdoc cref="Tardiness"/>
    private protected BoolVar LateFlag(string jobId)
    {
        var job = ModelArguments.Job(instance, jobId);
        return Derived(
            $"late {job}",
            model => ((JobIntervals)model).AddLateFlag(job),
            solution => Math.Sign(Overdue(job, solution))
        );
    }

    private long Overdue(int job, IList<long> solution) =>
        Math.Max(0, solution[Intervals.JobEnds[job].Index] - ((JobIntervals)Intervals).DueOf(job) ?? 0);

    private void Replace(LinearExpr expression, Action<LinearExpr> set)
    {
        ArgumentNullException.ThrowIfNull(expression);
        Intervals.Model.Model.FloatingPointObjective = null;
        set(expression);
        laterGoals.Clear();
    }
}
