using System.Globalization;

namespace FlowShopMip.Formats;

/// <summary>What a planner might not expect of zeros, waits and stages.</summary>
internal static class LineNotes
{
    public const string OfCommonOrder = "The file lets each machine have its own order, and here all keep one.";

    /// <summary>Somebody who gives a number may have counted the stages or the columns.</summary>
    public static string? OfNumbers(Draft draft, ReadOptions options)
    {
        if (draft.Stages?.FirstOrDefault(stage => stage.Machines.Length > 1)?.Machines[0] is not { } first)
        {
            return null;
        }

        string?[] given =
        [
            .. options.MachineSettings.Select(it => it.Machine),
            .. options.Open.Select(it => it.Machine),
            .. options.Closed.Select(it => it.Machine),
            options is { WorkLimit: null, MaintenanceDuration: null } ? null : "1",
        ];
        string[] meant =
        [
            .. given
                .Select(text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : 0)
                .Where(number => number >= first)
                .Distinct()
                .Select(number =>
                    $"{MachineChoice.Label(draft, number)} is in "
                    + SafeText.Quoted(
                        DraftStages.LabelOf(draft, draft.Stages!.First(it => it.Machines.Contains(number)))
                    )
                ),
        ];
        return meant.Length > 0
            ? $"A number in an option is one machine, counted through all the stages: {RowList.Listed(meant)}. "
                + "A stage's name means all its machines."
            : null;
    }

    /// <summary>Null if there are none, or if the problem has no skips to offer.</summary>
    public static string? OfZeros(Instance instance, ReadOptions options)
    {
        if (options.Problem is { } named && !ProblemFields.Of(named).Supports(ShopFeatures.Skips))
        {
            return null;
        }

        var zeros = (instance as IShopInstance ?? Timetable.ShopOf(instance))?.Jobs.Sum(job =>
            job.P.Count(time => time == 0) - (job.Skips?.Count(isSkipped => isSkipped) ?? 0)
        );
        return zeros > 0
            ? $"A time of 0 still takes its turn on its machine, and the table has {Numbers.Count(zeros)}. "
                + "If 0 means that the job skips the machine, say --zeros skip."
            : null;
    }

    /// <summary>Somebody who names the last machine alone may have meant the wait before it.</summary>
    public static string? OfLastMachine(IShopInstance shop, List<MachineFeature> features) =>
        features.Find(it =>
            it is { IsOption: true, Value: LeastWait or LongestWait or BufferSize }
            && it.Machine == shop.MachineCount
            && !features.Exists(other =>
                shop.Layout.StageOf(other.Machine - 1) < shop.Layout.Count - 1 && other.Value.Equals(it.Value)
            )
        )
            is { } idle
            ? $"Waits and buffers come after their machine, so {idle.Describe()}, the last, does nothing."
            : null;

    /// <summary>An option replaces a machine's waits, and not the jobs' own.</summary>
    public static string? OfOwnWaits(IShopInstance shop, List<MachineFeature> features)
    {
        var waits = features.FindAll(it => it is { IsOption: true, Value: LeastWait or LongestWait });
        string[] ids =
        [
            .. shop
                .Jobs.Where(job =>
                    waits.Exists(it => (it.Value is LeastWait ? job.MinWait : job.MaxWait)?[it.Machine - 1] is not null)
                )
                .Select(job => SafeText.Quoted(job.Id)),
        ];
        return ids.Length > 0
            ? $"A job's own waits hold in place of those of the options: {RowList.Listed(ids)}."
            : null;
    }
}
