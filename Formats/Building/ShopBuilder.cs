namespace FlowShopMip.Formats;

/// <summary>Makes the flow shop or the hybrid shop of a draft.</summary>
internal sealed class ShopBuilder
{
    private readonly Draft draft;
    private readonly JobValues values;
    private readonly DraftStage[] stages;

    // The fields of each list that the file has, by machine.
    private readonly Dictionary<string, string[]> lists;

    public ShopBuilder(Draft draft, JobValues values)
    {
        (this.draft, this.values, stages) = (draft, values, DraftStages.Of(draft));
        var present = draft.Fields.Select(ProblemFields.ListOf).ToHashSet();
        lists = ProblemFields
            .Lists.Where(list => list == "p" || present.Contains(list))
            .ToDictionary(
                list => list,
                list => Array.ConvertAll(draft.MachineNumbers, machine => ProblemFields.Entry(list, machine))
            );
    }

    /// <summary>
    /// A hybrid shop if it has a layout. Machines and jobs are as an <see cref="IShopInstance"/> has them.
    /// </summary>
    public static Instance Create(
        ShopJob[] jobs,
        ShopMachine[] machines,
        StageLayout? layout,
        ShopCalendar? calendar,
        (Objective? Objective, string? Name, TimeUnit? Unit) of
    ) =>
        layout?.Grouped(machines) is { } stages
            ? calendar?.CreateHybridShop(jobs, stages, of.Objective, of.Name)
                ?? new(jobs, stages, of.Objective, of.Name) { Unit = of.Unit }
            : calendar?.CreateShop(jobs, machines, of.Objective, of.Name)
                ?? new(jobs, machines, of.Objective, of.Name) { Unit = of.Unit };

    public Instance Build(ProblemChoice choice, List<MachineFeature> features, ShopCalendar? calendar, TimeUnit? unit)
    {
        var byMachine = features.ToLookup(feature => feature.Machine);
        var jobs = Vectors.Of(draft.Jobs.Count, index => Job(index, hasDates: calendar is not null));
        var machines = Array.ConvertAll(
            draft.MachineNumbers,
            machine => MachineFeature.ToMachine(draft.MachineNames.ElementAtOrDefault(machine - 1), byMachine[machine])
        );
        Array.ForEach(stages, stage => RequireSameWaits(stage, machines));
        return Create(
            jobs,
            machines,
            choice.Problem.IsHybrid ? new([.. stages.Select(stage => (stage.Name, stage.Machines.Length))]) : null,
            calendar,
            (choice.Objective, draft.Name, unit)
        );
    }

    private void RequireSameWaits(DraftStage stage, ShopMachine[] machines)
    {
        var first = machines[stage.Machines[0] - 1];
        foreach (var number in stage.Machines)
        {
            var field =
                machines[number - 1].MinWait != first.MinWait ? "minWait"
                : machines[number - 1].MaxWait != first.MaxWait ? "maxWait"
                : null;
            if (field is not null)
            {
                throw new InputException(
                    $"a wait belongs to a whole stage, but {MachineChoice.Label(draft, stage.Machines[0])} and "
                        + $"{MachineChoice.Label(draft, number)} would have different ones. Give it as "
                        + $"--{Names.Hyphenated(field)} \"{DraftStages.LabelOf(draft, stage)}:TIME\"."
                );
            }
        }
    }

    private ShopJob Job(int index, bool hasDates)
    {
        var job = draft.Jobs[index];
        var id = job.Id ?? JobFields.DefaultId(index);

        // Each time is checked under its own field, so that a fault names its cell and not the whole list.
        decimal? Checked(string field, decimal? time) =>
            time is { } given ? Limits.RequireTime(index, field, given) : null;
        decimal?[]? Given(string list) =>
            lists.ContainsKey(list)
            && ByMachine(job, list, field => Checked(field, values.Maybe(job, field))) is var times
            && Array.Exists(times, time => time is not null)
                ? times
                : null;
        decimal? Time(string field) =>
            values.Maybe(job, field) is var time && time is null or 0 && job.Skips(field)
                ? null
                : Checked(field, time ?? values.Time(job, field));
        var byMachine = ByMachine(job, "p", Time);
        if (Array.TrueForAll(byMachine, time => time is null))
        {
            throw new InputException(
                index,
                "p1",
                $"job {SafeText.Quoted(id)} has no time on any machine. Give it one, or take it out."
            );
        }

        decimal?[]? Waits(string list) =>
            Given(list) is { } waits
                ? Array.ConvertAll(stages, it => WaitAfter(it, index, list, waits, byMachine))
                : null;
        WrittenDate? Date(string field) => hasDates ? DraftValues.Date(job, field) : null;
        var (release, due, finishBy) = (Date("release"), Date("due"), Date("finishBy"));
        var p = Shortest(byMachine);
        return new(id, Array.ConvertAll(p, time => time ?? 0))
        {
            Skips = Array.Exists(p, time => time is null) ? Array.ConvertAll(p, time => time is null) : null,
            Setup = Given("setup") is { } setups ? Array.ConvertAll(Shortest(setups), time => time ?? 0) : null,
            MinWait = Waits("minWait"),
            MaxWait = Waits("maxWait"),
            Release = release is null ? values.Maybe(job, "release") ?? 0 : 0,
            ReleaseDate = release?.Start,
            Due = due is null ? values.Maybe(job, "due") : null,
            DueDate = due?.End,
            Weight = values.Maybe(job, "weight") ?? 1,
            FinishBy = finishBy is null ? values.Maybe(job, "finishBy") : null,
            FinishByDate = finishBy?.End,
            After = DraftValues.Words(job, "after"),
            Family = DraftValues.Words(job, "family") is [var family] ? family : null,
        };
    }

    // A cell that like machines share is read once.
    private decimal?[] ByMachine(DraftJob job, string list, Func<string, decimal?> read)
    {
        var (fields, times) = (lists[list], new decimal?[draft.MachineCount]);
        foreach (var stage in stages)
        {
            foreach (var machine in stage.Machines)
            {
                var isShared = machine > stage.Machines[0] && job.Cell(list, machine) == job.Cell(list, machine - 1);
                times[machine - 1] = isShared ? times[machine - 2] : read(fields[machine - 1]);
            }
        }

        return times;
    }

    /// <summary>One entry for each stage, if that says it all.</summary>
    private decimal?[] Shortest(decimal?[] times) =>
        stages.Length < times.Length
        && Array.TrueForAll(
            stages,
            stage => Array.TrueForAll(stage.Machines, it => times[it - 1] == times[stage.Machines[0] - 1])
        )
            ? Array.ConvertAll(stages, stage => times[stage.Machines[0] - 1])
            : times;

    // What is said of a machine that cannot do the job does not count.
    private decimal? WaitAfter(DraftStage stage, int job, string list, decimal?[] waits, decimal?[] times)
    {
        var usable = Array.FindAll(stage.Machines, machine => times[machine - 1] is not null);
        var first = usable.FirstOrDefault(stage.Machines[0]);
        return Array.Find(usable, machine => waits[machine - 1] != waits[first - 1]) is > 0 and var odd
            ? throw new InputException(
                job,
                ProblemFields.Entry(list, waits[odd - 1] is null ? first : odd),
                $"a wait belongs to a whole stage, so give the same after {MachineChoice.Label(draft, first)} and "
                    + $"{MachineChoice.Label(draft, odd)}."
            )
            : waits[first - 1];
    }
}
