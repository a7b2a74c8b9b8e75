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

    public static int OneOrTwo(int number, [CallerArgumentExpression(nameof(number))] string name = "") =>
        UpTo(2, number, name);

    public static int UpTo(int last, int number, [CallerArgumentExpression(nameof(number))] string name = "") =>
        number >= 1 && number <= last
            ? number - 1
            : throw new ArgumentOutOfRangeException(name, number, $"It must be from 1 to {last}.");
}
