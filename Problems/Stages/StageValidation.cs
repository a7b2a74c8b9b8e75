using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>What stages must satisfy, and their machines and jobs as flat lists.</summary>
internal static class StageValidation
{
    public static (StageLayout Layout, IReadOnlyList<ShopMachine> Machines) Machines(
        IReadOnlyList<ShopStage>? given,
        IReadOnlyList<ShopJob> jobs
    )
    {
        var stages = given ?? [.. ShopValidation.Machines(null, jobs).Select(_ => new ShopStage())];
        ShopMachine[] flat = [.. stages.SelectMany(MachinesOf)];
        var layout = new StageLayout([.. stages.Select(stage => (stage.Name, stage.Machines.Count))]);
        RequireDistinctNames(layout, flat);
        return (layout, ShopValidation.Machines(flat, jobs, layout.Count));
    }

    /// <summary>The job with its lists copied, each with an entry for each machine.</summary>
    public static ShopJob Job(ShopJob job, int index, StageLayout layout, bool mayHaveDates)
    {
        var compact = job with
        {
            P = Compact(job.P, "p") ?? [],
            Setup = Compact(job.Setup, "setup"),
            Skips = Compact(job.Skips, "skips"),
            MinWait = Waits(job.MinWait, "minWait"),
            MaxWait = Waits(job.MaxWait, "maxWait"),
        };
        var count = layout.Count;
        return
            compact.P.Count == count
            && (compact.Setup?.Count ?? count) == count
            && (compact.Skips?.Count ?? count) == count
            ? Spread(ShopValidation.Job(compact, index, new(count, "stage"), mayHaveDates), layout)
            : ShopValidation.Job(
                WithoutBarredTimes(Spread(compact, layout), layout),
                index,
                new(layout.MachineCount, "machine"),
                mayHaveDates
            );

        IReadOnlyList<T>? Compact<T>(IReadOnlyList<T>? entries, string field) =>
            entries is StageEntries<T> spread
            && spread.Count == layout.MachineCount
            && IsGroupedAlike(spread.Layout, layout)
                ? spread.ByStage
            : entries is null || entries.Count == layout.Count || entries.Count == layout.MachineCount ? entries
            : throw new InputException(
                index,
                field,
                Invariant($"its length is {entries.Count}; give one entry for each stage, {layout.Count} in all")
                    + (
                        layout.MachineCount > layout.Count
                            ? Invariant($", or for each of the {layout.MachineCount} machines.")
                            : "."
                    )
            );

        IReadOnlyList<decimal?>? Waits(IReadOnlyList<decimal?>? given, string field) =>
            Compact(given, field) is var waits && (waits is null || waits.Count == layout.Count)
                ? waits
                : Vectors.Of(
                    layout.Count,
                    stage =>
                        layout.MachinesOf(stage).Select(machine => waits[machine]).Distinct().ToArray() is [var only]
                            ? only
                            : throw new InputException(
                                index,
                                field,
                                Invariant(
                                    $"it differs between the machines of stage {stage + 1}; give one for the stage."
                                )
                            )
                );
    }

    private static bool IsGroupedAlike(StageLayout one, StageLayout other) =>
        one == other
        || Enumerable.Range(0, one.MachineCount).All(machine => one.StageOf(machine) == other.StageOf(machine));

    private static ShopJob Spread(ShopJob job, StageLayout layout)
    {
        IReadOnlyList<T>? Of<T>(IReadOnlyList<T>? entries) =>
            entries?.Count < layout.MachineCount && entries.Count == layout.Count
                ? new StageEntries<T>(entries, layout)
                : entries;

        return job with
        {
            P = Of(job.P)!,
            Setup = Of(job.Setup),
            Skips = Of(job.Skips),
            MinWait = Of(job.MinWait),
            MaxWait = Of(job.MaxWait),
        };
    }

    // One time for a whole stage does not speak of the machines that cannot do the job.
    private static ShopJob WithoutBarredTimes(ShopJob job, StageLayout layout)
    {
        decimal[] Cleared(IReadOnlyList<decimal> times) =>
            Vectors.Of(
                times.Count,
                machine => job.Visits(machine) || !layout.IsVisitedBy(job, layout.StageOf(machine)) ? times[machine] : 0
            );

        return job.Skips is null
            ? job
            : job with
            {
                P = Cleared(job.P),
                Setup = job.Setup is null ? null : Cleared(job.Setup),
            };
    }

    private static IEnumerable<ShopMachine> MachinesOf(ShopStage stage, int index)
    {
        var place = Invariant($"stage {index + 1}, ");
        LineValidation.Machine(new() { MinWait = stage.MinWait, MaxWait = stage.MaxWait }, place);
        var (field, cause) = stage switch
        {
            { Name: { } name } when string.IsNullOrWhiteSpace(name) => (
                "name",
                "it is empty; give a name or leave it out."
            ),
            { Machines: [] } => ("machines", "there are none; give one or more."),
            _ when stage.Machines.Any(machine => machine.Buffer is not null) => (
                "buffer",
                $"{ProblemNames.HybridFlowShop} has no limited buffers or blocking; leave it out, or use {ProblemNames.FlowShop}."
            ),
            _ when stage.Machines.Any(machine => machine.MinWait != 0 && machine.MinWait != stage.MinWait) => (
                "minWait",
                "one of its machines has a wait of its own; give it to the stage."
            ),
            _ when stage.Machines.Any(machine => machine.MaxWait is not null && machine.MaxWait != stage.MaxWait) => (
                "maxWait",
                "one of its machines has a wait of its own; give it to the stage."
            ),
            _ => (null, null),
        };
        return cause is not null
            ? throw new InputException(null, place + field, cause)
            : stage.Machines.Select(
                (machine, number) =>
                    machine with
                    {
                        Name =
                            machine.Name
                            ?? (
                                stage.Name is null || stage.Machines.Count == 1
                                    ? stage.Name
                                    : Invariant($"{stage.Name} {number + 1}")
                            ),
                        MinWait = stage.MinWait,
                        MaxWait = stage.MaxWait,
                    }
            );
    }

    // A name must say which machines it means.
    private static void RequireDistinctNames(StageLayout layout, ShopMachine[] machines)
    {
        for (var stage = 0; stage < layout.Count; stage++)
        {
            if (layout.NameOf(stage) is not { } name)
            {
                continue;
            }

            var own = layout.MachinesOf(stage);
            var namesake = Array.FindIndex(machines, it => name.Equals(it.Name, StringComparison.OrdinalIgnoreCase));
            if (layout.MachinesNamed(name) != own)
            {
                throw new InputException(null, "stages", $"two are named '{name}'; names must be unique.");
            }

            if (namesake >= 0 && !own.SequenceEqual([namesake]))
            {
                throw new InputException(
                    null,
                    Invariant($"stage {stage + 1}, name"),
                    Invariant($"'{name}' is also the name of machine {namesake + 1}; rename one of them.")
                );
            }
        }
    }
}
