namespace FlowShopMip.Solvers;

/// <summary>
/// Turns plans and a backend's solutions into schedules, and keeps the best by a matrix's objective. Nothing is kept
/// until its values have been checked against every row, with the integers rounded.
/// </summary>
/// <param name="model">The user's model.</param>
/// <param name="matrix">Its rows, and the objective to go by.</param>
/// <param name="prepared">The same, as the backend gets it.</param>
/// <param name="report">Told of each better solution.</param>
internal sealed class SolutionKeeper(
    MipModel model,
    ModelMatrix matrix,
    PreparedModel prepared,
    Action<ModelSolution> report
)
{
    /// <summary>Half of the last of the four places that times have.</summary>
    public const double Precision = 5e-5;

    private const int UsualPlaces = 4;
    private const int FinePlaces = 7;

    private readonly Instance instance = model.Instance;
    private readonly LinearProgram program = model.State.Program;

    public ModelSolution? Best { get; set; }

    /// <summary>Whether times between the usual places are given more finely, as an own objective may weigh them much.</summary>
    public bool PrefersFineTimes { get; init; }

    /// <summary>How far two values of the objective may differ and count as one.</summary>
    public double Slack(double objective) =>
        instance.HasExactCosts
            ? Precision / 5
            : Cost.RelativeTolerance
                * Math.Max(Math.Abs(objective), PrefersFineTimes ? Math.Max(1, matrix.Horizon) : 0);

    /// <summary>Tries a plan with everything as early as it can be, or else with the waiting that it needs.</summary>
    public void TryPlan(int[] plan, SolveRun run)
    {
        // The route model judges only routes, so what it accepts is their schedule by Jackson's rule.
        if (
            model.State.Formulation is RouteModel { Assumption: not null }
            && instance is VersatileMachinesInstance { Shop: var shop }
        )
        {
            plan = shop.JacksonPlan(shop.RoutesOf(plan));
        }

        var encoded = model.State.Read(formulation => formulation.Encode(plan));
        if (Completed(encoded, _ => true, run) is { } early)
        {
            Remember(new(Snapped(early), plan, instance.Timeline(plan)));
        }
        else if (Completed(encoded, column => column.IsInteger, run) is { } waiting)
        {
            _ = TryTimes(Settled(waiting));
        }
    }

    public void TrySolution(double[] solved, SolveRun run)
    {
        // A solution that arrives at the time limit still has to be checked.
        var moment = run.Overtime();
        if (Completion.Polished(matrix, solved, moment) is not { } polished)
        {
            var broken = Completion.BrokenRow(matrix, Completion.Rounded(matrix, solved));
            run.Standing.Note(
                $"{prepared.Backend.Name()} found a solution that breaks row {broken?.Name} once its integers are "
                    + "rounded, so it was dropped. Use smaller coefficients in that row."
            );
            return;
        }

        var values = Settled(polished);
        TryPlan(model.State.Read(formulation => formulation.Decode(Assignment.Of(program, values))), moment);
        if (IsGain(values) && !TryTimes(values))
        {
            throw new InputException($"The added constraints force waiting, which {model.Method} cannot express here.");
        }
    }

    private bool IsGain(double[] values) =>
        Best is null
        || (matrix.ObjectiveAt(Best.Values) is var best && matrix.ObjectiveAt(values) < best - (Slack(best) / 10));

    private void Remember(ModelSolution solution)
    {
        if (IsGain(solution.Values))
        {
            report(Best = solution);
        }
    }

    private double[]? Completed(Assignment encoded, Func<ModelColumn, bool> isKept, SolveRun run) =>
        Completion.Of(
            matrix,
            prepared.Tightened,
            column => program.OwnVariable(column) is { } own && isKept(matrix.Columns[column]) ? encoded[own] : null,
            run
        );

    /// <summary>Without the solver's noise on values that lie on the usual places.</summary>
    private double[] Snapped(double[] values) =>
        instance.HasExactCosts
            ? Array.ConvertAll(
                values,
                value =>
                    Math.Round(value, UsualPlaces) is var near
                    && Math.Abs(near - value) < 1e-8 + (1e-13 * Math.Abs(value))
                        ? near
                        : value
            )
            : values;

    /// <summary>With each tardiness and the like at its true value, where the solver had no cause to bring it down.</summary>
    private double[] Settled(double[] solved)
    {
        var exact = model.State.Read(_ => program.Definitions.Settle(Assignment.Of(program, Snapped(solved))));
        var values = Snapped(
            Vectors.Of(solved.Length, column => program.OwnVariable(column) is { } own ? exact[own] : solved[column])
        );
        return Completion.Obeys(matrix, values) ? values : solved;
    }

    /// <summary>Tries a solution's own times, to four places unless their errors would add up in its cost.</summary>
    private bool TryTimes(double[] values)
    {
        var assignment = model.State.Read(_ => program.Definitions.Settle(Assignment.Of(program, values)));
        var cost = assignment.ValueOf(program.Objective);
        var isFine = PrefersFineTimes && Array.Exists(values, value => value != Math.Round(value, UsualPlaces));
        foreach (var places in Enumerable.Range(UsualPlaces, 6).OrderBy(places => !isFine || places != FinePlaces))
        {
            if (
                model.State.Read(formulation => formulation.DecodeTimes(new(instance, assignment, places)))
                    is { } schedule
                && instance.Check(schedule).Objective is { } measured
                && Math.Abs(measured.ToDouble() - cost) <= Precision
            )
            {
                Remember(new(values, model.State.Read(formulation => formulation.Decode(assignment)), schedule));
                return true;
            }
        }

        return false;
    }
}
