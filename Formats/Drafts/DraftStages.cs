using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>A stage of a draft.</summary>
/// <param name="Name">Null if it has none.</param>
/// <param name="Machines">Their numbers, from 1.</param>
internal sealed record DraftStage(string? Name, int[] Machines)
{
    /// <summary>Stages whose machines are numbered through.</summary>
    public static DraftStage[] InRow(IEnumerable<(string? Name, int Count)> stages)
    {
        var next = 1;
        return [.. stages.Select(stage => new DraftStage(stage.Name, Vectors.Of(stage.Count, _ => next++)))];
    }

    /// <summary>The name of one of its machines, from 0, that has none of its own.</summary>
    public string? DefaultName(int index) =>
        Name is null || Machines.Length == 1 ? Name : Invariant($"{Name} {index + 1}");
}

/// <summary>Finds a draft's stages, and gives it others.</summary>
internal static class DraftStages
{
    /// <summary>In a flow shop, each machine is one.</summary>
    public static DraftStage[] Of(Draft draft) =>
        draft.Stages
        ?? Array.ConvertAll(
            draft.MachineNumbers,
            it => new DraftStage(draft.MachineNames.ElementAtOrDefault(it - 1), [it])
        );

    /// <summary>As options know it: by its name, or as Stage 2.</summary>
    public static string LabelOf(Draft draft, DraftStage stage) =>
        stage.Name ?? Invariant($"Stage {Array.FindIndex(Of(draft), it => it.Machines[0] == stage.Machines[0]) + 1}");

    /// <summary>
    /// The draft with these stages. A machine that one of them lists twice becomes two like machines.
    /// </summary>
    /// <param name="draft">With the machines' old numbers.</param>
    /// <param name="stages">Each with those numbers.</param>
    /// <param name="names">For each new machine. Null takes its stage's.</param>
    public static Draft With(Draft draft, DraftStage[] stages, IEnumerable<string?>? names = null)
    {
        int[] chosen = [.. stages.SelectMany(stage => stage.Machines)];
        var taken = chosen.SequenceEqual(draft.MachineNumbers) ? draft : DraftMachines.Take(draft, chosen);
        string?[] own = [.. names ?? taken.MachineNames];
        var numbered = DraftStage.InRow(stages.Select(stage => (stage.Name, stage.Machines.Length)));
        return taken with
        {
            Stages = numbered,
            MachineNames =
            [
                .. numbered.SelectMany(stage =>
                    stage.Machines.Select((it, index) => own.ElementAtOrDefault(it - 1) ?? stage.DefaultName(index))
                ),
            ],
        };
    }

    /// <summary>
    /// The stages of the chosen machines, which must keep each stage's together and leave each job one.
    /// </summary>
    public static DraftStage[] Among(Draft draft, int[] chosen)
    {
        var stages = new List<(DraftStage Old, List<int> Machines)>();
        foreach (var machine in chosen)
        {
            var stage = Array.Find(draft.Stages!, it => it.Machines.Contains(machine))!;
            if (stages.LastOrDefault().Old != stage)
            {
                stages.Add(
                    stages.Exists(it => it.Old == stage)
                        ? throw new InputException(
                            $"the machines of {SafeText.Quoted(LabelOf(draft, stage))} stand apart; name them together."
                        )
                        : (stage, [])
                );
            }

            stages[^1].Machines.Add(machine);
        }

        stages.ForEach(it => RequireOneForEachJob(draft, it.Old, it.Machines));
        return [.. stages.Select(it => new DraftStage(it.Old.Name, [.. it.Machines]))];
    }

    /// <summary>Refuses too many machines before any is made.</summary>
    public static int Total(IEnumerable<int> counts) =>
        counts.Sum(count => (long)count) is var total && total <= Limits.MaxMachines
            ? (int)total
            : throw new InputException(
                Invariant($"there are {total:N0} machines in all; give 1 to {Limits.MaxMachines}.")
            );

    // Otherwise its operation would be gone without a word.
    private static void RequireOneForEachJob(Draft draft, DraftStage stage, List<int> kept)
    {
        string[] left = [.. stage.Machines.Except(kept).Select(ProblemFields.Time)];
        string[] times = [.. kept.Select(ProblemFields.Time)];
        foreach (var job in left.Length > 0 ? draft.Jobs : [])
        {
            if (times.All(job.Skips) && Array.Find(left, time => !job.Skips(time)) is { } needed)
            {
                throw new InputException(
                    $"{job.Place(needed)}: no machine that is left in {SafeText.Quoted(LabelOf(draft, stage))} can "
                        + "do this job. Keep this machine, or give the job a time on another."
                );
            }
        }
    }
}
