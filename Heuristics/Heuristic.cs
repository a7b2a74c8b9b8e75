using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>Makes an <see cref="IHeuristic"/> from a delegate.</summary>
public static class Heuristic
{
    /// <summary>A heuristic that returns the job ids in order, for the problems that have one common order.</summary>
    public static IHeuristic FromOrder<TInstance>(string name, Func<TInstance, IEnumerable<string>> order)
        where TInstance : SequencedInstance =>
        FromSchedule<TInstance>(name, instance => instance.ScheduleInOrder(order(instance)));

    /// <summary>A heuristic that returns a whole timeline.</summary>
    public static IHeuristic FromSchedule<TInstance>(string name, Func<TInstance, Schedule> schedule)
        where TInstance : Instance => new DelegateHeuristic<TInstance>(name, schedule);

    private sealed record DelegateHeuristic<TInstance>(string Name, Func<TInstance, Schedule> Build) : IHeuristic
        where TInstance : Instance
    {
        public Schedule Solve(Instance instance, CancellationToken cancellationToken) =>
            instance is TInstance fitting
                ? Build(fitting)
                : throw new InputException($"Heuristic '{Name}' does not fit {instance.Problem}.");
    }
}
