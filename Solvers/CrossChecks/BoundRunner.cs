using System.Diagnostics;

namespace FlowShopMip.Solvers;

internal static class BoundRunner
{
    public const string NoSchedule = "No order meets every finishBy, after and downtime.";

    /// <exception cref="ContradictionException">A bound is above a known schedule.</exception>
    public static BoundReport Run(
        Instance instance,
        IReadOnlyList<LowerBound> bounds,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        options.Validate();
        if (instance.Infeasibility is { } reason)
        {
            return new([.. bounds.Select(bound => new NamedBound(bound.Name, null, 0, reason))]);
        }

        var run = new SolveRun(instance, options, new(instance)) { Token = cancellation };
        Starts.ForBounds(run);

        // Each slow bound may take half of what is left, and the last one all of it.
        return new([
            .. bounds.Select((bound, index) => Compute(bound, run.Share(index == bounds.Count - 1 ? 1 : 0.5))),
        ]);
    }

    private static NamedBound Compute(LowerBound bound, SolveRun run)
    {
        var clock = Stopwatch.StartNew();
        Cost? value = null;
        string? note = null;
        try
        {
            if (bound.IsQuick)
            {
                value = bound.Compute(run);
            }
            else if (!run.IsOutOfTime)
            {
                Cost? late = null;
                value = Supervisor.Run(run, supervised => late = bound.Compute(supervised), run.Token) ? late : null;
            }
        }
        catch (InputException refusal)
        {
            note = refusal.Message;
        }

        if (value is not { } cost)
        {
            note ??=
                run.Remaining < clock.Elapsed || run.IsOutOfTime ? "Cut off by the time limit." : "The solver gave up.";
            return new(bound.Name, null, clock.Elapsed.TotalSeconds, note);
        }

        var (instance, known) = (run.Instance, run.Standing.Cost ?? Cost.Invalid);
        if (cost == Cost.Invalid && known == cost)
        {
            return new(bound.Name, null, clock.Elapsed.TotalSeconds, NoSchedule);
        }

        return cost.Contradicts(known)
            ? throw new ContradictionException(
                $"The bound {bound.Name}, {(cost == Cost.Invalid ? "infinity" : instance.ObjectiveOf(cost))}, is above a schedule of {instance.ObjectiveOf(known)}."
            )
            : new(bound.Name, instance.ObjectiveOf(cost > known ? known : cost), clock.Elapsed.TotalSeconds, null);
    }
}
