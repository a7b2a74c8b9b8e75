using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// A job's lists in the instance file. Each has an entry for each machine, or in a hybrid shop one for each stage,
/// which may be a list for that stage's machines.
/// </summary>
internal sealed class JobLists
{
    private readonly DraftStage[] stages;
    private readonly int[] stageOf;
    private readonly bool isHybrid;

    private JobLists(Draft draft)
    {
        (stages, isHybrid) = (DraftStages.Of(draft), draft.Stages is not null);
        stageOf = Array.ConvertAll(
            draft.MachineNumbers,
            machine => Array.FindLastIndex(stages, it => it.Machines[0] <= machine)
        );
    }

    private string Noun => isHybrid ? "stage" : "machine";

    /// <summary>Spells each job's lists out as p1, p2, …, setup1, setup2, … and so on, by machine.</summary>
    /// <param name="draft">With its machines, and its jobs without their lists.</param>
    /// <param name="fields">Each job's.</param>
    public static Draft Read(Draft draft, IEnumerable<Dictionary<string, JsonValue>> fields) =>
        draft with
        {
            Source = DraftSource.ShopJson,
            Jobs = [.. draft.Jobs.Zip(fields, new JobLists(draft).WithLists)],
            Fields =
            [
                .. ProblemFields
                    .Lists.Where(list => list == "p" || draft.Fields.Contains(list))
                    .SelectMany(list =>
                        Array.ConvertAll(draft.MachineNumbers, machine => ProblemFields.Entry(list, machine))
                    ),
                .. draft.Fields.Except(ProblemFields.Lists),
            ],
        };

    /// <summary>Null skips a stage, or bars a machine.</summary>
    public static IEnumerable<object?> Times(ShopJob job, StageLayout layout) =>
        ByStage(layout, machine => job.Visits(machine) ? job.P[machine] : null, counts: _ => true);

    /// <summary>One setup serves a stage if all machines that can do the job have it.</summary>
    public static IEnumerable<object?>? Setups(ShopJob job, StageLayout layout) =>
        job.Setup is { } setups ? ByStage(layout, machine => setups[machine], job.Visits) : null;

    public static IEnumerable<object?>? Waits(IReadOnlyList<decimal?>? waits, StageLayout layout) =>
        waits?.Any(wait => wait is not null) == true ? ByStage(layout, machine => waits[machine], _ => true) : null;

    private static IEnumerable<object?> ByStage(StageLayout layout, Func<int, decimal?> time, Func<int, bool> counts)
    {
        for (var stage = 0; stage < layout.Count; stage++)
        {
            var machines = layout.MachinesOf(stage);
            var first = time(machines.FirstOrDefault(counts, machines[0]));
            yield return machines.All(machine => !counts(machine) || time(machine) == first)
                ? first
                : machines.Select(time);
        }
    }

    private DraftJob WithLists(DraftJob job, Dictionary<string, JsonValue> fields)
    {
        if (fields.Keys.FirstOrDefault(field => ProblemFields.MachineOf(field) > 0) is { } single)
        {
            throw new InputException(
                $"{job.Place(single)}: this file gives times in lists, so put this one in 'p' or 'setup'."
            );
        }

        var lists = Array.ConvertAll(
            ProblemFields.Lists,
            list => Checked(job, list, fields.GetValueOrDefault(list)?.Items)
        );
        JsonValue? OfStage(string list, int machine) =>
            machine <= stageOf.Length ? lists[Array.IndexOf(ProblemFields.Lists, list)]?[stageOf[machine - 1]] : null;
        JsonValue? Entry(string field, int machine) =>
            OfStage(ProblemFields.IsTime(field) ? "p" : ProblemFields.ListOf(field), machine) is var entry
            && entry is { IsList: true }
                ? entry.Items[machine - FirstBeside(machine)]
                : entry;
        string PlaceOf(string list, int machine) =>
            Place(job, list, stageOf[Math.Min(machine, stageOf.Length) - 1])
            + (
                OfStage(list, machine) is { IsList: true }
                    ? Invariant($", its machine {machine - FirstBeside(machine) + 1}")
                    : ""
            );
        return job with
        {
            Number = field =>
                ProblemFields.MachineOf(field) is not (> 0 and var machine) ? job.Number(field)
                : Entry(field, machine) is { IsNull: false } entry ? entry.BareText
                : null,
            Skips = field => Entry(field, ProblemFields.MachineOf(field)) is { IsNull: true },
            Cell = (list, machine) => OfStage(list, machine) is { IsList: true } ? machine : FirstBeside(machine),
            Place = field =>
                ProblemFields.MachineOf(field) is > 0 and var machine
                    ? PlaceOf(ProblemFields.ListOf(field), machine)
                    : job.Place(field),
        };
    }

    private int FirstBeside(int machine) => stages[stageOf[machine - 1]].Machines[0];

    private string Place(DraftJob job, string list, int stage) =>
        Invariant($"{job.Place(list)}, {Noun} {stage + 1}")
        + (isHybrid && stages[stage].Name is { } name ? $" ({name})" : "");

    private IReadOnlyList<JsonValue>? Checked(DraftJob job, string list, IReadOnlyList<JsonValue>? entries)
    {
        var cause =
            entries is null ? (list == "p" ? $"the list is missing. Give one time for each {Noun}." : null)
            : entries.Count == stages.Length ? null
            : Invariant($"its length is {entries.Count}; give one time for each {Noun}, {stages.Length} in all.");
        if (cause is not null)
        {
            throw new InputException($"{job.Place(list)}: {cause}");
        }

        for (var stage = 0; stage < entries?.Count; stage++)
        {
            if (
                entries[stage].IsList
                && Misfit(list, entries[stage].Items.Count, stages[stage].Machines.Length) is { } misfit
            )
            {
                throw new InputException($"{Place(job, list, stage)}: {misfit}");
            }
        }

        return entries;
    }

    private string? Misfit(string list, int length, int machines) =>
        !isHybrid ? "expected a number. A list is for parallel machines, which the file must give under 'stages'."
        : JobFields.IsWait(list) ? "a wait belongs to a whole stage; give one number."
        : length == machines ? null
        : Invariant(
            $"its length is {length}; give one time, or one for each of the stage's machines, {machines} in all."
        );
}
