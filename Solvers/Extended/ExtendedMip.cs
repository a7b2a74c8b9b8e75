using static System.FormattableString;

namespace FlowShopMip.Solvers;

/// <summary>
/// Solves a copy of a model that holds a user's constraints. No schedule is kept until its values have been checked
/// against every row, with the integers rounded.
/// </summary>
internal sealed class ExtendedMip
{
    /// <summary>Half of the last of the four places that times have.</summary>
    private const double Precision = 5e-5;

    private const int UsualPlaces = 4;
    private const int MostPlaces = 9;

    private readonly Formulation model;
    private readonly string name;
    private readonly SolveRun run;
    private readonly ModelMatrix matrix;
    private readonly PreparedModel prepared;
    private double[]? best;

    private ExtendedMip(MipModel model, SolveRun run)
    {
        this.model = model.Formulation;
        this.run = run;
        name = model.Method;
        matrix = Cleaning.Of(model.Snapshot());
        RequireOwnObjective();
        prepared = PreparedModel.Of(matrix, Program, run.Instance);
    }

    private LinearProgram Program => model.Program;

    public static void Solve(MipModel model, SolveRun run) => new ExtendedMip(model, run).Solve();

    /// <summary>The best heuristic plan, found apart from the run, whose standing must not see it unchecked.</summary>
    public static int[]? UncheckedStart(SolveRun run)
    {
        var apart = run with { Standing = new(run.Instance) };
        Starts.Warm(apart);
        return apart.Standing.Plan;
    }

    public static InputException ChangedObjective() =>
        new("The model's objective has been changed. Only the problem's own can be solved, so leave it as it is.");

    public static string HorizonNote(Quantity horizon) =>
        $"This model needs a horizon, so the status and bound hold for schedules that end by {horizon}. If your "
        + "constraints can make jobs wait longer, build it with a larger extraTime.";

    private void Solve()
    {
        Mip.RecordBackend(run, prepared.Backend);
        if (prepared.Note is { } note)
        {
            run.Standing.Note(note);
        }

        if (run.Options.WarmStart && UncheckedStart(run) is { } start)
        {
            TryPlan(Repaired(start), run.Share(0.3));
        }

        var answer = prepared.Solve(best, run, Keep);
        if (answer.Status == BackendStatus.Infeasible && best is not null)
        {
            throw new ContradictionException($"{name} calls the model infeasible, after accepting a schedule.");
        }

        // A schedule that ends past the horizon has a longer makespan than any within it.
        if (prepared.Horizon is { } horizon && (best is null || run.Instance.Objective != Objective.Makespan))
        {
            run.Standing.Note(HorizonNote(Quantity.FromDouble(horizon)));
        }

        run.Standing.IsInfeasible = answer.Status == BackendStatus.Infeasible;
        if (answer.Bound is { } bound && best is not null)
        {
            RaiseBound(bound, answer.Status == BackendStatus.Optimal, best);
        }
    }

    private void RequireOwnObjective()
    {
        var own = new LinearTerms(Program.Objective);
        var isOwn = matrix.Columns.Select(
            (column, index) =>
                column.Cost == (column.IsOwn ? own.Coefficients.GetValueOrDefault(Program.Variables[index]) : 0)
        );
        if (matrix.Maximizes || matrix.Offset != own.Constant || isOwn.Contains(false))
        {
            throw ChangedObjective();
        }
    }

    // The route model judges only routes, so what it accepts is their schedule by Jackson's rule.
    private int[] Repaired(int[] plan) =>
        model is RouteModel && model.Instance is VersatileMachinesInstance { Shop: var shop }
            ? shop.JacksonPlan(shop.RoutesOf(plan))
            : plan;

    /// <summary>Offers a plan with everything as early as it can be, or else with the waiting that it needs.</summary>
    private void TryPlan(int[] plan, SolveRun share)
    {
        var encoded = model.Encode(plan);
        if (Completed(encoded, _ => true, share) is { } early)
        {
            run.Offer(plan);
            Remember(early);
        }
        else if (Completed(encoded, column => column.IsInteger, share) is { } waiting)
        {
            _ = TryTimes(waiting);
        }
    }

    private double[]? Completed(Assignment encoded, Func<ModelColumn, bool> isKept, SolveRun share) =>
        Completion.Of(
            matrix,
            prepared.Tightened,
            column =>
                matrix.Columns[column] is { IsOwn: true } own && isKept(own)
                    ? encoded[Program.Variables[column]]
                    : null,
            share
        );

    private void Keep(double[] solved)
    {
        // A solution that arrives at the time limit still has to be checked.
        var moment = run.Overtime();
        if (Completion.Polished(matrix, solved, moment) is not { } values)
        {
            run.Standing.Note(
                $"{prepared.Backend.Name()} found a solution that breaks row {Completion.BrokenRow(matrix, Completion.Rounded(matrix, solved))?.Name} "
                    + "once its integers are rounded, so it was dropped. Use smaller coefficients in that row."
            );
            return;
        }

        TryPlan(model.Decode(AssignmentOf(values)), moment);
        if ((best is null || IsBelow(values, best)) && !TryTimes(values))
        {
            throw new InputException($"The added constraints force waiting, which {name} cannot express here.");
        }
    }

    /// <summary>Offers a solution's own times, to four places unless their errors would add up in its value.</summary>
    private bool TryTimes(double[] values)
    {
        // A solution may count a job as late that is not, and then its schedule is better than it says.
        var objective = matrix.ObjectiveAt(values);
        var least = run.Instance.Objective == Objective.LateJobs ? 0 : objective - Precision;
        for (var places = UsualPlaces; places <= MostPlaces; places++)
        {
            if (model.DecodeTimes(new(run.Instance, AssignmentOf(values), places)) is not { } schedule)
            {
                break;
            }

            if (
                run.Instance.Check(schedule).Objective is { } value
                && value.ToDouble() >= least
                && value.ToDouble() <= objective + Precision
            )
            {
                run.Standing.Offer(schedule, name, model.Decode(AssignmentOf(values)));
                Remember(values);
                return true;
            }
        }

        return false;
    }

    private void Remember(double[] values) =>
        best = best is null || matrix.ObjectiveAt(values) < matrix.ObjectiveAt(best) ? values : best;

    private bool IsBelow(double[] values, double[] other) =>
        matrix.ObjectiveAt(values) < matrix.ObjectiveAt(other) - (Slack(matrix.ObjectiveAt(other)) / 10);

    private double Slack(double objective) =>
        run.Instance.HasExactCosts ? Precision / 5 : Cost.RelativeTolerance * Math.Abs(objective);

    private Assignment AssignmentOf(double[] values) => Assignment.Of(Program, column => values[column]);

    private void RaiseBound(double bound, bool isFinished, double[] values)
    {
        var objective = matrix.ObjectiveAt(values);
        prepared.RequireScale(values);

        // A backend works to a tolerance, so its optimum may lie a little to either side of the checked one.
        var below = Math.Max(Slack(objective), prepared.ObjectiveStep / 2);
        var above = Math.Max(below, 1e-7 * objective);
        if (isFinished && bound >= objective - below && bound <= objective + above)
        {
            run.Standing.RaiseBound(run.Standing.Cost!.Value, name);
            return;
        }

        run.Standing.RaiseBound(Cost.Real(Math.Max(0, Program.CostOf(bound - above - Precision))), name);
        if (isFinished)
        {
            run.Standing.Note(
                Invariant($"{prepared.Backend.Name()} finished, but its tolerances leave a gap to the checked value.")
            );
        }
    }
}
