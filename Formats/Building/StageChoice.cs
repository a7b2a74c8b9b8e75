using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Gives a draft the machines and stages that --machines, --stage, --parallel and --problem ask for.</summary>
internal static class StageChoice
{
    public static Draft Apply(Draft draft, ReadOptions options)
    {
        var isAsked = options.Stages.Count + options.Parallel.Count > 0;
        var problem = (options.Problem ?? draft.Settings.Problem) is { } name ? ProblemFields.Of(name) : null;
        if (!isAsked && problem?.IsHybrid != true)
        {
            return MachineChoice.Apply(draft, options);
        }

        if (options.Problem is not null && !problem!.IsHybrid)
        {
            throw new InputException(
                $"{(options.Stages.Count > 0 ? "--stage" : "--parallel")} does not fit {problem.Problem}. "
                    + $"Leave it out, or choose --problem {ProblemNames.HybridFlowShop}."
            );
        }

        // Numbers count what --machines leaves, so it goes first, unless it names what the others make.
        var isLast = options.MachineOrder?.Any(it => options.NamesStage(it) || IsCopy(it, options)) == true;
        draft = MachineFeatures.OnSingleMachines(draft, options);
        draft = isLast ? draft : MachineChoice.Apply(draft, options);
        draft = Numbers.At(() => "--stage", () => Grouped(draft, options, needsOrder: !isLast));
        draft = Numbers.At(() => "--parallel", () => Multiplied(draft, options));
        return isLast ? MachineChoice.Apply(draft, options) : draft;
    }

    private static bool IsCopy(string machine, ReadOptions options) =>
        machine.Trim().LastIndexOf(' ') is > 0 and var space
        && machine.Trim()[(space + 1)..].All(char.IsAsciiDigit)
        && options.Parallel.Keys.Any(stage => Names.Key(stage) == Names.Key(machine.Trim()[..space]));

    private static Draft Grouped(Draft draft, ReadOptions options, bool needsOrder)
    {
        DraftStage[] given = [.. options.Stages.Select(it => StageOf(draft, it.Key.Trim(), it.Value))];
        int[] taken = [.. given.SelectMany(stage => stage.Machines)];
        if (taken.CountBy(it => it).FirstOrDefault(use => use.Value > 1).Key is > 0 and var twice)
        {
            throw new InputException($"{MachineChoice.Label(draft, twice)} is named twice; give it one stage.");
        }

        DraftStage[] stages =
        [
            .. given
                .Concat(DraftStages.Of(draft).Where(stage => !taken.Contains(stage.Machines[0])))
                .OrderBy(stage => stage.Machines.Min()),
        ];

        // Cut A, Weld A, Cut B, Weld B leaves no doubt about the route, and Line A, Oven, Line B does.
        if (needsOrder && stages.Zip(stages.Skip(1)).FirstOrDefault(IsAround) is ({ } around, { } inside))
        {
            throw new InputException(
                $"{MachineChoice.Label(draft, inside.Machines[0])} stands between the machines of "
                    + $"{SafeText.Quoted(around.Name!)}, so either could come first. Give the route with --machines."
            );
        }

        return DraftStages.With(draft, stages);

        static bool IsAround((DraftStage First, DraftStage Second) pair) =>
            pair.First.Machines.Max() > pair.Second.Machines.Max();
    }

    private static DraftStage StageOf(Draft draft, string name, IReadOnlyList<string> members)
    {
        if (!name.Any(char.IsLetter) || MachineSetting.IsAll(name))
        {
            throw new InputException($"{SafeText.Quoted(name)} cannot be a stage's name; give it another word.");
        }

        int[] machines = [.. members.SelectMany(it => MachineChoice.Find(draft, it, draft.MachineNumbers))];
        var split = draft.Stages?.FirstOrDefault(it =>
            it.Machines.Any(machines.Contains) && !it.Machines.All(machines.Contains)
        );
        return machines.Length == 0 ? throw new InputException($"{SafeText.Quoted(name)} is empty; name its machines.")
            : split is not null
                ? throw new InputException(
                    $"{SafeText.Quoted(name)} takes only some machines of "
                        + $"{SafeText.Quoted(DraftStages.LabelOf(draft, split))}, which the file has as one stage. "
                        + "Name them all, or leave the others out with --machines."
                )
            : new(name, machines);
    }

    private static Draft Multiplied(Draft draft, ReadOptions options)
    {
        if (options.Parallel.Count == 0)
        {
            return draft;
        }

        // By their first machine: the machines that give way to so many like ones.
        var copies = new Dictionary<int, (int[] Machines, int Count)>();
        var named = new HashSet<int>();
        foreach (var (text, count) in options.Parallel.OrderBy(it => MachineSetting.IsAll(it.Key)))
        {
            var isAll = MachineSetting.IsAll(text);
            int[][] groups = isAll
                ? [.. draft.Stages!.Select(stage => stage.Machines).Where(it => !it.Any(named.Contains))]
                : [Find(draft, text)];
            foreach (var machines in groups)
            {
                RequireAlike(draft, machines);
                copies[machines[0]] =
                    count < 1 ? throw new InputException(Invariant($"the count is {count}; give 1 or more."))
                    : machines.All(named.Add) ? (machines, count)
                    : throw new InputException($"{SafeText.Quoted(text)} has two counts; keep one.");
            }
        }

        int CountOf(int machine) =>
            copies.TryGetValue(machine, out var it) ? it.Count
            : named.Contains(machine) ? 0
            : 1;
        DraftStages.Total(draft.MachineNumbers.Select(CountOf));
        bool IsWhole(DraftStage stage) =>
            copies.GetValueOrDefault(stage.Machines[0]).Machines?.Length == stage.Machines.Length;
        string? NameOf(DraftStage stage, int machine, int copy) =>
            !copies.ContainsKey(machine) ? draft.MachineNames[machine - 1]
            : IsWhole(stage) || MachineChoice.NameOf(draft, machine) is not { } name ? null
            : CountOf(machine) == 1 ? name
            : Invariant($"{name} {copy + 1}");
        return DraftStages.With(
            draft,
            [
                .. draft.Stages!.Select(stage => new DraftStage(
                    stage.Name
                        ?? (stage.Machines is [var only] && IsWhole(stage) ? MachineChoice.NameOf(draft, only) : null),
                    [.. stage.Machines.SelectMany(machine => Enumerable.Repeat(machine, CountOf(machine)))]
                )),
            ],
            from stage in draft.Stages!
            from machine in stage.Machines
            from copy in Enumerable.Range(0, CountOf(machine))
            select NameOf(stage, machine, copy)
        );
    }

    // Here alone a number counts the stages.
    private static int[] Find(Draft draft, string stage) =>
        !int.TryParse(stage, CultureInfo.InvariantCulture, out var number)
            ? MachineChoice.Find(draft, stage, draft.MachineNumbers)
            : draft.Stages!.ElementAtOrDefault(number - 1)?.Machines
                ?? throw new InputException(
                    Invariant($"there is no stage {number}; give a name, or a number from 1 to {draft.Stages!.Length}.")
                );

    private static void RequireAlike(Draft draft, int[] machines)
    {
        if (machines.Length == 1)
        {
            return;
        }

        var calendar = DraftCalendar.Renamed(draft, draft.Settings, it => [Invariant($"{it}")]);
        string Rules(int machine) =>
            MachineJson.Of(MachineFeature.ToMachine(null, draft.Features.Where(it => it.Machine == machine))).ToText()
            + string.Concat(
                calendar
                    .Open.Where(it => it.Machine == Invariant($"{machine}"))
                    .Select(it => it with { Machine = null })
            )
            + string.Concat(
                calendar
                    .Closed.Where(it => it.Machine == Invariant($"{machine}"))
                    .Select(it => it with { Machine = null })
            );
        bool Differs(DraftJob job, string list, int machine) =>
            job.Cell(list, machine) != job.Cell(list, machines[0])
            && DraftValues.Text(job, ProblemFields.Entry(list, machine))
                != DraftValues.Text(job, ProblemFields.Entry(list, machines[0]));
        var odd = machines
            .Skip(1)
            .FirstOrDefault(machine =>
                Rules(machine) != Rules(machines[0])
                || ProblemFields.Lists.Any(list => draft.Jobs.Any(job => Differs(job, list, machine)))
            );
        if (odd > 0)
        {
            throw new InputException(
                $"{MachineChoice.Label(draft, machines[0])} and {MachineChoice.Label(draft, odd)} differ in their "
                    + "times or rules. Name the one that there are several of in place of its stage."
            );
        }
    }
}
