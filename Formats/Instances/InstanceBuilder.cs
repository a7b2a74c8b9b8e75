namespace FlowShopMip.Formats;

/// <summary>Turns a draft and the user's options into an instance.</summary>
internal sealed class InstanceBuilder(Draft draft, ReadOptions options)
{
    private readonly JobValues values = new();

    public Instance Build()
    {
        if (draft.Source != DraftSource.Benchmark && options.InstanceNumber > 1)
        {
            throw new InputException("--instance is for benchmark files, and this is not one. Leave it out.");
        }

        var choice = new ProblemChoice(draft, options);
        choice.AccountForEverything();
        NeededColumns.Require(draft, choice.Problem, choice.Objective, options);
        try
        {
            var instance = Build(choice);
            values.Rounding.Report(options.Warn);
            choice.RequireObjective(instance.Objective);
            return instance;
        }
        catch (InputException fault) when (fault.Job is { } job)
        {
            throw new InputException($"{draft.Jobs[job].Place(fault.Field!)}: {fault.Cause}", fault);
        }
    }

    private Instance Build(ProblemChoice choice) =>
        choice.Problem.Problem switch
        {
            ProblemNames.JobCountMaintenance => JobCount(choice.Features),
            ProblemNames.FixedDowntime => FixedDowntime(choice.Features),
            ProblemNames.VersatileMachines => Versatile(choice.Objective),
            ProblemNames.FlexibleMaintenance => Flexible(choice.Features),
            ProblemNames.DeterioratingJobs => Deteriorating(),
            _ => General(choice),
        };

    private JobCountMaintenanceInstance JobCount(List<MachineFeature> features) =>
        new(
            Jobs((job, id) => new JobCountJob(id, values.Time(job, "p1"), values.Time(job, "p2"))),
            [
                .. from feature in features
                let stops = (StopsByCount)feature.Value
                select new MaintenanceRule(feature.Machine, stops.Every, stops.Duration),
            ],
            draft.Name
        );

    private FixedDowntimeInstance FixedDowntime(List<MachineFeature> features)
    {
        decimal Setup(DraftJob job, string field) =>
            draft.Source == DraftSource.PaperJson ? values.Time(job, field) : values.Maybe(job, field) ?? 0;
        return new(
            Jobs(
                (job, id) =>
                    new DowntimeJob(
                        id,
                        Setup(job, "setup1"),
                        values.Time(job, "p1"),
                        Setup(job, "setup2"),
                        values.Time(job, "p2")
                    )
            ),
            features is [{ Value: DowntimePeriod period } only]
                ? new(only.Machine, period.Start, period.End)
                : throw ProblemFields.Missing("downtime", "MACHINE:START:END"),
            draft.Name
        );
    }

    private VersatileMachinesInstance Versatile(Objective? objective) =>
        new(
            Jobs(
                (job, id) =>
                    new VersatileJob(
                        id,
                        values.Maybe(job, "op1m1"),
                        values.Maybe(job, "op1m2"),
                        values.Maybe(job, "op2m1"),
                        values.Maybe(job, "op2m2")
                    )
            ),
            objective ?? throw ProblemFields.Missing("objective", "makespan or --objective mean-flow-time"),
            draft.Name
        );

    private FlexibleMaintenanceInstance Flexible(List<MachineFeature> features)
    {
        var jobs = Jobs(
            (job, id) => new FlexibleJob(id, values.Time(job, "p1"), values.Time(job, "p2"), values.Time(job, "due"))
        );
        return features is [{ Value: StopsByWork stops }]
            ? new(jobs, stops.WorkLimit, stops.Duration, draft.Name)
            : throw ProblemFields.Missing("workLimit", "W");
    }

    private DeterioratingJobsInstance Deteriorating() =>
        new(
            Jobs(
                (job, id) =>
                    new DeterioratingJob(
                        id,
                        JobValues.Real(job, "p1"),
                        JobValues.Real(job, "p2"),
                        JobValues.Real(job, "rate")
                    )
            ),
            options.Start ?? draft.Settings.Start ?? 0,
            draft.Name
        );

    private FlowShopInstance General(ProblemChoice choice)
    {
        var times = Array.ConvertAll(draft.MachineNumbers, ProblemFields.Time);
        var setups = Array.ConvertAll(draft.MachineNumbers, ProblemFields.Setup);
        var hasSetups = draft.Fields.Intersect(setups).Any();
        var features = choice.Features.ToLookup(feature => feature.Machine);
        var shop = new FlowShopInstance(
            Vectors.Of(draft.Jobs.Count, index => GeneralJob(index, times, hasSetups ? setups : [])),
            Array.ConvertAll(
                draft.MachineNumbers,
                machine =>
                    MachineFeature.ToMachine(draft.MachineNames.ElementAtOrDefault(machine - 1), features[machine])
            ),
            choice.Objective,
            draft.Name
        );
        if (DoubtfulFamilies.Note(shop) is { } note)
        {
            options.Warn?.Invoke(note);
        }

        return shop;
    }

    private ShopJob GeneralJob(int index, string[] times, string[] setups)
    {
        // Each time is checked under its own field, so that a fault names its cell and not the whole list.
        var job = draft.Jobs[index];
        var p = Array.ConvertAll(times, field => Limits.RequireTime(index, field, values.Time(job, field)));
        var given = Array.ConvertAll(setups, field => values.Maybe(job, field));
        return new(job.Id ?? DraftJob.DefaultId(index), p)
        {
            Setup = Array.Exists(given, time => time is not null)
                ? Vectors.Of(given.Length, machine => Limits.RequireTime(index, setups[machine], given[machine] ?? 0))
                : null,
            Release = values.Maybe(job, "release") ?? 0,
            Due = values.Maybe(job, "due"),
            Weight = values.Maybe(job, "weight") ?? 1,
            FinishBy = values.Maybe(job, "finishBy"),
            After = JobValues.Words(job, "after"),
            Family = JobValues.Words(job, "family") is [var family] ? family : null,
        };
    }

    private TJob[] Jobs<TJob>(Func<DraftJob, string, TJob> build) =>
        Vectors.Of(
            draft.Jobs.Count,
            index => build(draft.Jobs[index], draft.Jobs[index].Id ?? DraftJob.DefaultId(index))
        );
}
