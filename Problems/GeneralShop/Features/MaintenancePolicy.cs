namespace FlowShopMip.Problems;

/// <summary>When a machine must stop for maintenance.</summary>
public abstract record MaintenancePolicy
{
    private protected MaintenancePolicy(decimal duration) => Duration = duration;

    /// <summary>The length of a stop.</summary>
    public decimal Duration { get; init; }
}

/// <summary>A stop after every so many jobs, but not after the last.</summary>
/// <param name="Every">The number of jobs between stops.</param>
/// <param name="Duration">The length of a stop.</param>
public sealed record StopsByCount(int Every, decimal Duration) : MaintenancePolicy(Duration);

/// <summary>No more than so much work between stops. Where to stop is part of the schedule.</summary>
/// <param name="WorkLimit">The most operation time between stops. Setups do not count.</param>
/// <param name="Duration">The length of a stop.</param>
public sealed record StopsByWork(decimal WorkLimit, decimal Duration) : MaintenancePolicy(Duration);
