namespace FlowShopMip.Problems;

/// <summary>
/// Ties a shop's times to dates, and gives its opening hours. All moments are on the plant's wall clock, with no zones
/// or summer time: <see cref="DateTime.Kind"/> plays no part, and a shop drops fractions of a second.
/// </summary>
/// <param name="StartsAt">The moment that is time 0.</param>
/// <param name="Unit">The unit of the shop's numbers.</param>
public sealed record ShopCalendar(DateTime StartsAt, TimeUnit Unit)
{
    /// <summary>When the machines work. All else is downtime. A machine without any hours is always open.</summary>
    public IReadOnlyList<OpeningHours> Open { get; init; } = [];

    /// <summary>Times off.</summary>
    public IReadOnlyList<ClosedPeriod> Closed { get; init; } = [];

    /// <summary>Reads a date as files and options have it. Without a time, it is the start of that day.</summary>
    /// <param name="text">Such as 2026-03-02T06:00, 2.3.2026 6:00 or 2 March 2026.</param>
    /// <param name="order">For a date such as 03/04/2026.</param>
    /// <exception cref="InputException">It is no date, or could be two.</exception>
    public static DateTime ParseMoment(string text, DateOrder? order = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return DateText.Parse(text, () => order).Start;
    }

    /// <summary>
    /// Creates a shop whose jobs may have dates, and whose machines are down while they are closed. Where a moment is
    /// no exact decimal in <see cref="Unit"/>, all times are held in a finer one: see <see cref="Instance.Unit"/>.
    /// </summary>
    /// <param name="jobs">The jobs.</param>
    /// <param name="machines">The machines in order. Null gives a plain one for each time of a job.</param>
    /// <param name="objective">Null is total tardiness if any job has a due date, and otherwise the makespan.</param>
    /// <param name="name">A label for reports.</param>
    /// <exception cref="InputException">A value is out of range, or a name is unknown.</exception>
    public FlowShopInstance CreateShop(
        IReadOnlyList<ShopJob> jobs,
        IReadOnlyList<ShopMachine>? machines = null,
        Objective? objective = null,
        string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(jobs);
        var dated = DatedShop.Of(this, jobs, machines);
        return new(dated.JobsInNumbers(), dated.MachinesWithClosures(), objective, name)
        {
            Dated = dated,
            Unit = dated.Calendar.Unit,
        };
    }

    /// <summary>
    /// Creates a hybrid shop as <see cref="CreateShop"/> does a flow shop. In opening hours and closed periods, a
    /// stage's name means all its machines.
    /// </summary>
    /// <param name="jobs">The jobs, as for a <see cref="HybridFlowShopInstance"/>.</param>
    /// <param name="stages">The stages in order. Null gives one plain machine for each time of a job.</param>
    /// <param name="objective">Null is total tardiness if any job has a due date, and otherwise the makespan.</param>
    /// <param name="name">A label for reports.</param>
    /// <exception cref="InputException">A value is out of range, or a name is unknown.</exception>
    public HybridFlowShopInstance CreateHybridShop(
        IReadOnlyList<ShopJob> jobs,
        IReadOnlyList<ShopStage>? stages = null,
        Objective? objective = null,
        string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(jobs);
        var dated = DatedShop.OfStages(this, jobs, stages);
        return new(dated.JobsInNumbers(), dated.Layout.Grouped(dated.MachinesWithClosures()), objective, name)
        {
            Dated = dated,
            Unit = dated.Calendar.Unit,
        };
    }

    /// <summary>The time of a moment. One before the start is negative.</summary>
    public decimal TimeOf(DateTime moment) => Unit.Count(moment - StartsAt);

    /// <summary>The moment of a time, or null if it lies outside the years 1 to 9999.</summary>
    public DateTime? MomentOf(Quantity time)
    {
        var ticks = Math.Abs(time.ToDouble()) < 1e15 ? time.ToDecimal() * Unit.Length().Ticks : decimal.MaxValue;
        return ticks >= -StartsAt.Ticks && ticks <= (DateTime.MaxValue - StartsAt).Ticks
            ? StartsAt.AddTicks((long)decimal.Round(ticks))
            : null;
    }
}
