using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>What becomes of a variable when part of a schedule is moved to an earlier time.</summary>
internal enum ColumnKind
{
    /// <summary>A user's variable, or one of the formulation's that no accessor has given out.</summary>
    Unknown,

    /// <summary>It stays: an order, a machine or a stop.</summary>
    Choice,

    /// <summary>It moves along: a moment, or a tardiness.</summary>
    Time,

    /// <summary>It stays while its job is late.</summary>
    LateFlag,
}

/// <param name="Kind">What the variable stands for.</param>
/// <param name="Due">The size of the largest due date that it counts from, in the model's units of time.</param>
internal readonly record struct ColumnRole(ColumnKind Kind, double Due = 0)
{
    /// <exception cref="NotSupportedException">The problem has no due dates.</exception>
    public static double DueOf(Instance instance, int job) => (double)Math.Abs(DueDate.TimeOf(instance, job) ?? 0);

    public static double DueOfCost(Instance instance) =>
        instance.Objective.UsesDueDates() ? Enumerable.Range(0, instance.JobCount).Max(job => DueOf(instance, job)) : 0;
}
