using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>Checks the public models' arguments, which count from 1, and turns them into indices from 0.</summary>
internal static class ModelArguments
{
    public static ModelSettings Extendable(Instance instance, Backend backend, decimal extraTime)
    {
        ArgumentNullException.ThrowIfNull(instance);
        if (!Enum.IsDefined(backend))
        {
            throw new ArgumentOutOfRangeException(nameof(backend), backend, "There is no such backend.");
        }

        var ticks = decimal.Ceiling(Limits.RequireTime(null, nameof(extraTime), extraTime) / instance.Scale.Tick);
        return new(ModelUse.Extend, backend) { ExtraTime = (long)ticks };
    }

    public static int Job(Instance instance, string jobId) =>
        instance.IndexOf(jobId) ?? throw new ArgumentException($"Job '{jobId}' is not in the instance.", nameof(jobId));

    /// <exception cref="NotSupportedException">The job skips the stage of that number.</exception>
    public static int Visited(Instance instance, int job, int stage) =>
        instance.Has(job, stage + 1)
            ? stage
            : throw new NotSupportedException(
                $"Job '{instance.JobIds[job]}' skips {instance.StageLabel(stage + 1)}, so it has no time or stop there."
            );

    /// <exception cref="NotSupportedException">Each machine has an order of its own.</exception>
    public static void RequireCommonOrder(Instance instance)
    {
        if (instance is HybridFlowShopInstance)
        {
            throw new NotSupportedException(
                $"In {instance.Problem} each machine has its own order, so there are no positions. "
                    + "Use StartOf, EndOf and RunsOn."
            );
        }
    }

    /// <exception cref="NotSupportedException">Some job skips the machine.</exception>
    public static int VisitedByAll(Instance instance, int machine) =>
        instance is FlowShopInstance shop
        && Array.IndexOf(shop.Shop.Machines[machine].Visits, false) is var job and >= 0
            ? throw new NotSupportedException(
                $"Job '{instance.JobIds[job]}' skips {shop.MachineLabel(machine + 1)}, so a position may have no end there. "
                    + "Use EndOf for the jobs that visit it."
            )
            : machine;

    public static int LastOperation(Instance instance, int job) =>
        Enumerable.Range(0, instance.StageCount).Last(stage => instance.Has(job, stage + 1));

    public static int OneOrTwo(int number, [CallerArgumentExpression(nameof(number))] string name = "") =>
        UpTo(2, number, name);

    public static int UpTo(int last, int number, [CallerArgumentExpression(nameof(number))] string name = "") =>
        number >= 1 && number <= last
            ? number - 1
            : throw new ArgumentOutOfRangeException(name, number, $"It must be from 1 to {last}.");
}
