namespace FlowShopMip.Solvers;

/// <summary>
/// Turns plans and a backend's solutions into schedules, and keeps the best by a matrix's objective. Nothing is kept
/// until its values have been checked against every row, with the integers rounded.
/// </summary>
/// <param name="state">The formulation that the model's columns belong to.</param>
/// <param name="method">Its name.</param>
/// <param name="prepared">Its rows, and the objective to go by.</param>
/// <param name="report">Told of each better solution.</param>
internal sealed class SolutionKeeper(
    ModelState state,
    string method,
    PreparedModel prepared,
    Action<ModelSolution> report
)
{
    /// <summary>Half of the last of the four places that times have.</summary>
    public const double Precision = 5e-5;

    private const int UsualPlaces = 4;
    private const int FinePlaces = 7;

    private readonly Instance instance = state.Formulation.Instance;
    private readonly ModelMatrix matrix = prepared.Matrix;
    private readonly LinearProgram program = state.Program;

    public ModelSolution? Best { get; set; }

    /// <summary>Whether times between the usual places are given more finely, as an own objective may weigh them much.</summary>
    public bool PrefersFineTimes { get; init; }

    /// <summary>How far a value of the objective may lie from that of a solution and count as the same.</summary>
    public double Slack(double[] values) =>
        instance.HasExactCosts
            ? Precision / 5
            : Cost.RelativeTolerance
                * Math.Max(
                    PrefersFineTimes ? 1 : 0,
                    matrix.Columns.Zip(values, (column, value) => Math.Abs(column.Cost * value)).Sum()
                );

    /// <summary>Tries a plan with everything as early as it can be, or else with the waiting that it needs.</summary>
    public void TryPlan(int[] plan, SolveRun run)
    {
        // The route model judges only routes, so what it accepts is their schedule by Jackson's rule.
        if (
            state.Formulation is RouteModel { Assumption: not null }
            && instance is VersatileMachinesInstance { Shop: var shop }
        )
        {
            plan = shop.JacksonPlan(shop.RoutesOf(plan));
        }

        var encoded = state.Read(formulation => formulation.Encode(plan));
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
        TryPlan(state.Read(formulation => formulation.Decode(Assignment.Of(program, values))), moment);
        if (IsGain(values) && !TryTimes(values))
        {
            throw new InputException($"The added constraints force waiting, which {method} cannot express here.");
        }
    }

    private bool IsGain(double[] values) =>
        Best is null || matrix.ObjectiveAt(values) < matrix.ObjectiveAt(Best.Values) - (Slack(Best.Values) / 10);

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
        var exact = state.Read(_ => program.Definitions.Settle(Assignment.Of(program, Snapped(solved))));
        var values = Snapped(
            Vectors.Of(solved.Length, column => program.OwnVariable(column) is { } own ? exact[own] : solved[column])
        );
        return Completion.Obeys(matrix, values) ? values : solved;
    }

    /// <summary>
    /// Tries a solution's own times, cut to four places unless their errors would add up in its cost. Rounding them up
    /// would put the cost, and so a bound that meets it, above the optimum.
    /// </summary>
    private bool TryTimes(double[] values)
    {
        var assignment = state.Read(_ => program.Definitions.Settle(Assignment.Of(program, values)));
        var cost = assignment.ValueOf(program.Objective);
        var noise = 1e-12 * Math.Max(1, Math.Abs(cost));
        var isFine = PrefersFineTimes && Array.Exists(values, value => value != Math.Round(value, UsualPlaces));
        (Schedule Schedule, double Error)? closest = null;
        foreach (var places in Enumerable.Range(UsualPlaces, 6).OrderBy(places => !isFine || places != FinePlaces))
        {
            if (
                state.Read(formulation => formulation.DecodeTimes(new(instance, assignment, places))) is { } schedule
                && instance.Check(schedule).Objective?.ToDouble() is { } measured
                && Math.Abs(measured - cost) is var error
                && error < (closest?.Error ?? 2 * Precision)
            )
            {
                closest = (schedule, error);
                if (error <= noise || isFine || Math.Abs(measured - (Math.Floor((cost + noise) * 1e4) / 1e4)) <= noise)
                {
                    break;
                }
            }
        }

        if (closest is var (chosen, _))
        {
            Remember(new(values, state.Read(formulation => formulation.Decode(assignment)), chosen));
        }

        return closest is not null;
    }
}
