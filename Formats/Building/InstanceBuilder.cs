namespace FlowShopMip.Formats;

/// <summary>Turns a draft and the user's options into an instance.</summary>
internal sealed class InstanceBuilder
{
    private readonly Draft draft;
    private readonly ReadOptions options;
    private readonly List<Doubt> doubts;
    private readonly ProblemChoice choice;
    private readonly string? ignored;
    private readonly UnitChoice units;
    private readonly JobValues values;
    private readonly List<MachineFeature> features;

    public InstanceBuilder(Draft draft, ReadOptions options)
    {
        if (draft.Source != DraftSource.Benchmark && options.InstanceNumber > 1)
        {
            throw new InputException("--instance is for benchmark files, and this is not one. Leave it out.");
        }

        doubts = Plausibility.Judge(draft, options);
        (this.draft, this.options, choice) = (draft, options, new(draft, options));
        ignored = choice.AccountForEverything();
        NeededColumns.Require(draft, choice.Problem, choice.Objective, options);
        units = UnitChoice.Of(draft, choice, options);
        values = new(units);
        features = choice.Features.ConvertAll(feature => feature.Scaled(units.Scale));
    }

    public Instance Build()
    {
        Instance instance;
        try
        {
            instance = OfProblem();
        }
        catch (InputException fault) when (fault.Job is { } job)
        {
            throw new InputException($"{draft.Jobs[job].Place(fault.Field!)}: {fault.Cause}", fault);
        }

        choice.RequireObjective(instance.Objective);
        Tell(instance);
        return instance;
    }

    private void Tell(Instance instance)
    {
        var shop = instance as IShopInstance;
        string?[] notes =
        [
            draft.Reading is { } reading ? ReadingLine.Of(reading, draft, instance, units.Given, ignored) : ignored,
            (units.Given, instance.Unit) is ({ } given, { } held) && given != held
                ? $"Some times are no exact decimals in {given.Plural()}, "
                    + $"so all are held and reported in {held.Plural()}."
                : null,
            draft.Source == DraftSource.Table && options.Zeros is null ? LineNotes.OfZeros(instance, options) : null,
            shop is null ? null : LineNotes.OfOwnWaits(shop, features),
            shop is null ? null : LineNotes.OfLastMachine(shop, features),
            LineNotes.OfNumbers(draft, options),
            draft.Stages is not null && !choice.Problem.IsHybrid ? LineNotes.OfCommonOrder : null,
            .. doubts.Where(doubt => doubt.IsNote).Select(doubt => doubt.Text),
            shop is null ? null : DoubtfulFamilies.Note(shop),
            .. shop?.Dated is { } dated ? DraftCalendar.Notes(dated) : [],
        ];
        notes.OfType<string>().ToList().ForEach(note => options.Warn?.Invoke(note));
        values.ReportRounding(options.Warn);
        doubts.FindAll(doubt => !doubt.IsNote).ForEach(doubt => options.Doubt(doubt.Text));
    }

    private Instance OfProblem() =>
        choice.Problem.Problem switch
        {
            ProblemNames.JobCountMaintenance => JobCount(),
            ProblemNames.FixedDowntime => FixedDowntime(),
            ProblemNames.VersatileMachines => Versatile(choice.Objective),
            ProblemNames.FlexibleMaintenance => Flexible(),
            ProblemNames.DeterioratingJobs => Deteriorating(),
            _ => new ShopBuilder(draft, values).Build(
                choice,
                features,
                DraftCalendar.Of(draft, options, units.Unit),
                units.Unit
            ),
        };

    private JobCountMaintenanceInstance JobCount() =>
        new(
            Jobs((job, id) => new JobCountJob(id, values.Time(job, "p1"), values.Time(job, "p2"))),
            [
                .. from feature in features
                let stops = (StopsByCount)feature.Value
                select new MaintenanceRule(feature.Machine, stops.Every, stops.Duration),
            ],
            draft.Name
        )
        {
            Unit = units.Unit,
            MachineHeaders = draft.MachineNames,
        };

    private FixedDowntimeInstance FixedDowntime()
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
        )
        {
            Unit = units.Unit,
            MachineHeaders = draft.MachineNames,
        };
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
        )
        {
            Unit = units.Unit,
            MachineHeaders = draft.MachineNames,
        };

    private FlexibleMaintenanceInstance Flexible()
    {
        var jobs = Jobs(
            (job, id) => new FlexibleJob(id, values.Time(job, "p1"), values.Time(job, "p2"), values.Time(job, "due"))
        );
        return features is [{ Value: StopsByWork stops }]
            ? new(jobs, stops.WorkLimit, stops.Duration, draft.Name)
            {
                Unit = units.Unit,
                MachineHeaders = draft.MachineNames,
            }
            : throw ProblemFields.Missing("workLimit", "W");
    }

    private DeterioratingJobsInstance Deteriorating() =>
        new(
            Jobs(
                (job, id) =>
                    new DeterioratingJob(id, values.Real(job, "p1"), values.Real(job, "p2"), values.Real(job, "rate"))
            ),
            (options.Start ?? draft.Settings.Start ?? 0) * (double)units.Scale.Factor,
            draft.Name
        )
        {
            Unit = units.Unit,
            MachineHeaders = draft.MachineNames,
        };

    private TJob[] Jobs<TJob>(Func<DraftJob, string, TJob> build) =>
        Vectors.Of(
            draft.Jobs.Count,
            index => build(draft.Jobs[index], draft.Jobs[index].Id ?? JobFields.DefaultId(index))
        );
}
