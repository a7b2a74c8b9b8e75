namespace FlowShopMip.Formats;

/// <summary>A machine's column, and its times for a sample of the jobs.</summary>
internal sealed record MachineAsRead(Heading? Column, double[] Times)
{
    public double Typical { get; } = Sizes.Typical(Times);

    public bool IsFixed => Times.Length > 1 && Array.TrueForAll(Times, time => time == Times[0]);
}

/// <summary>
/// A draft's values in one unit, whatever file they came from. A column with a fault has none here, since building the
/// instance reports that at its cell.
/// </summary>
internal sealed class ShopAsRead(Draft draft, ReadOptions options)
{
    // Closed hours can stretch the work to so many times its length.
    private const double MostStretch = 5;

    public Draft Draft => draft;

    public ReadOptions Options => options;

    public DateTime? Start => options.StartsAt ?? draft.Settings.StartsAt;

    public TimeUnit? Unit { get; } =
        draft
            .Columns.Where(it => JobFields.IsWork(it.Key) && it.Value.Profile.NeedsUnit)
            .Select(it => it.Value.Heading.Text.Unit?.Unit)
            .FirstOrDefault(unit => unit is not null)
        ?? options.Unit
        ?? draft.Settings.Unit;

    /// <summary>In the order of the route. Like machines that share a column come once.</summary>
    public MachineAsRead[] Machines => field ??= [.. Stages.SelectMany(stage => stage)];

    /// <summary>The same, by stage.</summary>
    public MachineAsRead[][] Stages =>
        field ??= [
            .. DraftStages
                .Of(draft)
                .Select(stage =>
                    stage
                        .Machines.Select(ProblemFields.Time)
                        .Where(draft.Fields.Contains)
                        .DistinctBy(time => ColumnOf(time) ?? (object)time)
                        .Select(time => new MachineAsRead(ColumnOf(time), Numbers(time, draft.Jobs.Take(Sizes.Sample))))
                        .ToArray()
                )
                .Where(machines => machines.Length > 0),
        ];

    /// <summary>The time that all work takes if no two operations overlap. No plan needs more, but for waits.</summary>
    public double Work => Stages.Sum(stage => stage.Max(it => it.Times.DefaultIfEmpty().Average())) * draft.Jobs.Count;

    /// <summary>The days within which any plan ends.</summary>
    public double HorizonDays => MostStretch * Work * (Unit ?? TimeUnit.Minute).Length().TotalDays;

    /// <summary>The fields of moments that can change the answer.</summary>
    public IEnumerable<string> Moments =>
        draft.Fields.Where(name =>
            JobFields.IsMoment(name)
            && (name != "due" || (options.Objective ?? draft.Settings.Objective)?.UsesDueDates() != false)
            && (options.Problem is null || ProblemFields.Of(options.Problem).Has(name))
        );

    public Heading? ColumnOf(string field) => draft.Columns.GetValueOrDefault(field)?.Heading;

    /// <summary>Those that are no dates.</summary>
    public double[] Numbers(string field) => Numbers(field, draft.Jobs);

    /// <summary>Each with its job's index.</summary>
    public (int Job, WrittenDate Date)[] Dates(string field) =>
        OrNone(() =>
            from job in draft.Jobs.Index()
            let date = job.Item.Date?.Invoke(field)
            where date is not null
            select (job.Index, date.Value)
        );

    private static T[] OrNone<T>(Func<IEnumerable<T>> read)
    {
        try
        {
            return [.. read()];
        }
        catch (InputException)
        {
            return [];
        }
    }

    private double[] Numbers(string field, IEnumerable<DraftJob> jobs) =>
        OrNone(() =>
            jobs.Select(job =>
                    job.Length?.Invoke(field) is { } length ? (double)(Unit ?? TimeUnit.Minute).Count(length.Length)
                    : job.Date?.Invoke(field) is null && job.Number(field) is { } number
                        ? Formats.Numbers.ToDouble(number)
                    : (double?)null
                )
                .OfType<double>()
        );
}
