using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>A due date in the user's units.</summary>
/// <param name="Time">When the job is due.</param>
/// <param name="Step">The least by which it can be late where a model must tell late from on time.</param>
internal readonly record struct DueDate(double Time, double Step)
{
    /// <summary>Null for a job that is never late.</summary>
    /// <exception cref="NotSupportedException">The problem has no due dates.</exception>
    public static decimal? TimeOf(Instance instance, int job) =>
        instance switch
        {
            IShopInstance shop => shop.Jobs[job].Due,
            FlexibleMaintenanceInstance flexible => flexible.Jobs[job].Due,
            _ => throw new NotSupportedException($"{instance.Problem} has no due dates."),
        };

    public static DueDate? Of(Instance instance, int job) =>
        TimeOf(instance, job) is { } due ? new((double)due, (double)DecimalStep(instance.Scale.Tick, due)) : null;

    /// <summary>1, or a tenth for each decimal place in use.</summary>
    public static decimal DecimalStep(params IEnumerable<decimal> times)
    {
        decimal step = 1;
        foreach (var time in times)
        {
            while (time % step != 0)
            {
                step /= 10;
            }
        }

        return step;
    }
}
