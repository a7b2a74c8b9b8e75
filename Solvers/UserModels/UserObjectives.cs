namespace FlowShopMip.Solvers;

/// <summary>
/// A value and a bound for each of a user's own objectives, in order of priority, and the schedule that has those
/// values. It compares nothing: which schedule is better is for the model to say. Any thread may call it.
/// </summary>
internal sealed class UserObjectives(Instance instance, bool[] maximizes, IProgress<SolveProgress>? progress)
{
    private readonly Lock gate = new();
    private readonly ProgressLog log = new(progress);
    private readonly Quantity?[] bounds = new Quantity?[maximizes.Length];
    private readonly bool[] isProved = new bool[maximizes.Length];
    private (Schedule Schedule, int[] Plan, Quantity[] Values)? best;
    private bool isClosed;

    public bool HasSchedule => best is not null;

    public bool IsProved => HasSchedule && !isProved.Contains(false);

    /// <summary>Takes a schedule that the caller knows to be better.</summary>
    /// <exception cref="ContradictionException">The checker rejects it.</exception>
    public void Take(Schedule schedule, int[] plan, Quantity[] values, string source)
    {
        Standing.RequireValid(instance, schedule, source);
        Change(() => best = (schedule, plan, values));
    }

    public void Limit(int level, Quantity bound) => Change(() => bounds[level] = bound);

    public void Prove(int level) => Change(() => isProved[level] = true);

    /// <summary>Ends the run, and puts its outcome into a result that has the rest.</summary>
    public SolveResult Close(SolveResult basis)
    {
        lock (gate)
        {
            isClosed = true;
            var objectives = Vectors.Of(maximizes.Length, At);
            return basis with
            {
                Status =
                    IsProved ? SolveStatus.Optimal
                    : HasSchedule ? SolveStatus.Feasible
                    : basis.Status,
                Objective = objectives[0].Value,
                Bound = objectives[0].Bound,
                Objectives = objectives,
                Schedule = best?.Schedule,
                Sequence = Standing.SequenceOf(instance, best?.Plan),
                ProvedBy = IsProved ? basis.Method : null,
                History = log.History,
            };
        }
    }

    private ObjectiveValue At(int level) =>
        new(maximizes[level], best?.Values[level], isProved[level] ? best?.Values[level] : bounds[level]);

    private void Change(Action change)
    {
        lock (gate)
        {
            if (!isClosed)
            {
                change();
                var first = At(0);
                log.Record(first.Value, first.Bound, first.Maximizes);
            }
        }
    }
}
