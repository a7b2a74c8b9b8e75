using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// A heuristic of your own, which comparisons, studies and warm starts then treat like the built-in ones.
/// </summary>
public interface IHeuristic
{
    /// <summary>The name under which it is selected and reported.</summary>
    string Name { get; }

    /// <summary>
    /// Builds a schedule, which is checked before use. Studies call this from several threads at once.
    /// </summary>
    Schedule Solve(Instance instance, CancellationToken cancellationToken);
}
