namespace FlowShopMip.Solvers;

/// <summary>A copy of a user's model, solved for one objective after another within a horizon that only grows.</summary>
/// <param name="model">The user's model.</param>
/// <param name="hasOwnGoals">Whether its objectives are other than the problem's.</param>
/// <param name="report">Told of each better solution.</param>
internal sealed class GrowingMip(MipModel model, bool hasOwnGoals, Action<ModelSolution> report)
    : IGrowingModel,
        IDisposable
{
    private readonly List<ModelRow> keptGoals = [];
    private ModelCopy copy = ModelCopy.Of(model.State);
    private ModelGoal? goal;
    private double scale;
    private PreparedModel? ready;
    private ModelSolution? best;
    private int[][]? starts;

    /// <summary>A model that needs no horizon may still be given one, to cut a big M down.</summary>
    public double Horizon => copy.NeedsNoHorizon && !Ready.IsCutShort ? double.PositiveInfinity : copy.Matrix.Horizon;

    public double? Best => best is null ? null : (goal!.Maximizes ? -scale : scale) * goal.ValueAt(best.Values);

    private PreparedModel Ready => ready ??= Prepared(copy);

    /// <summary>Turns to the next objective, times a factor, and keeps the last one at its value.</summary>
    /// <exception cref="InputException">It has no limit.</exception>
    public void Aim(ModelGoal next, double factor, SolveRun run)
    {
        if (goal is not null)
        {
            keptGoals.Add(goal.NoWorseThan(best!.Values, $"objective_{keptGoals.Count + 1}"));
        }

        (goal, scale, ready) = (next, factor, null);
        if (hasOwnGoals && LinearRelaxation.IsUnbounded(Cleaning.Of(Aimed(copy).Opened()), run))
        {
            throw new InputException("The objective has no limit. Bound its variables, or give the jobs a deadline.");
        }
    }

    public Outline Outline() => copy.OutlineOf(Aimed(copy));

    public void GrowTo(double horizon, SolveRun run)
    {
        var grown = copy.Reaching(horizon, run.Token);
        try
        {
            ready = Prepared(grown);
            (copy, grown) = (grown, copy);
        }
        finally
        {
            grown.Dispose();
        }
    }

    public Finding Solve(SolveRun run)
    {
        var prepared = Ready;
        var finding = Solve(prepared, run, out var isFinished);
        if (isFinished && !finding.IsSettled && Margins.MayNeedSlivers(prepared.Matrix))
        {
            run.Standing.Note(
                $"The usual tolerances of {prepared.Backend.Name()} hide a sliver of work beside a downtime, so scip solved it with finer ones."
            );
            var second = Solve(prepared = prepared.WithFineTolerances(), run.WithoutParameters(), out isFinished);
            finding = second.IsSettled || second.Bound > finding.Bound ? second : finding;
        }

        if (isFinished && !finding.IsSettled)
        {
            run.Standing.Note(
                $"{prepared.Backend.Name()} finished, but its tolerances leave a gap to the checked value."
            );
        }

        return finding;
    }

    public void Dispose() => copy.Dispose();

    private static SolveRun OnBackend(PreparedModel prepared, SolveRun run)
    {
        run.Standing.Backend = prepared.Backend.Name();
        if (prepared.Note is not { } note)
        {
            return run;
        }

        run.Standing.Note(
            note + (run.Options.SolverOptions.Count > 0 ? " Your solver options were not passed on." : "")
        );
        return run.WithoutParameters();
    }

    private ModelMatrix Aimed(ModelCopy of) =>
        Margins.ForSolving(of.Matrix.Towards(goal!, scale) with { Rows = [.. of.Matrix.Rows, .. keptGoals] });

    private PreparedModel Prepared(ModelCopy of) =>
        PreparedModel.Of(Cleaning.Of(Aimed(of)), of.State.Program, model.Instance);

    private Finding Solve(PreparedModel prepared, SolveRun run, out bool isFinished)
    {
        run = OnBackend(prepared, run);
        var keeper = new SolutionKeeper(copy.State, model.Method, prepared, Remember)
        {
            Best = best is null
                ? null
                : best with
                {
                    Values = [.. best.Values, .. new double[prepared.Matrix.Columns.Length - copy.Width]],
                },
            PrefersFineTimes = hasOwnGoals,
        };
        foreach (var start in keptGoals.Count == 0 ? starts ??= [.. Starts.Unchecked(run)] : [])
        {
            keeper.TryPlan(start, run.Share(0.3));
        }

        var answer = prepared.Solve(keeper.Best?.Values, run, solved => keeper.TrySolution(solved, run));
        isFinished = answer.Status == BackendStatus.Optimal;
        if (answer.Status == BackendStatus.Infeasible)
        {
            return keeper.Best is null
                ? Finding.NoSchedule
                : throw new ContradictionException(
                    $"{model.Method} calls the model infeasible, after accepting a schedule."
                );
        }

        if (answer.Bound is not { } bound || keeper.Best is not { } kept)
        {
            return Finding.Nothing;
        }

        prepared.RequireScale(kept.Values);

        // A backend works to a tolerance, so its optimum may lie a little to either side of the checked one.
        var objective = prepared.Matrix.ObjectiveAt(kept.Values);
        var below = Math.Max(keeper.Slack(kept.Values), prepared.ObjectiveStep / 2);
        var above = Math.Max(below, 1e-7 * Math.Abs(objective));
        return isFinished && bound >= objective - below && bound <= objective + above
            ? new(objective, IsSettled: true) { Slack = keeper.Slack(kept.Values) }
            : new(Math.Min(bound, objective) - above - SolutionKeeper.Precision, IsSettled: false);
    }

    private void Remember(ModelSolution solution) =>
        report(best = solution with { Values = solution.Values[..copy.Width] });
}
