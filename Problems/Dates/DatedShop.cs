using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>
/// A shop with its dates still dates, in a unit that holds them exactly. This is what its file keeps.
/// </summary>
/// <param name="Calendar">With that unit.</param>
/// <param name="Jobs">With their dates.</param>
/// <param name="Machines">Without the downtime that the calendar gives.</param>
internal sealed record DatedShop(ShopCalendar Calendar, ShopJob[] Jobs, ShopMachine[] Machines)
{
    private const int All = -1;

    /// <summary>The stages of a hybrid shop, whose names stand for all their machines.</summary>
    public StageLayout Layout { get; private init; } = StageLayout.OneEach(Machines.Length);

    public static DatedShop Of(ShopCalendar calendar, IReadOnlyList<ShopJob> jobs, IReadOnlyList<ShopMachine>? machines)
    {
        Limits.RequireIds([.. jobs.Select(job => job.Id)]);
        var checkedMachines = ShopValidation.Machines(machines, jobs);
        return InExactUnit(
            new(
                Checked(calendar),
                [.. ShopValidation.Jobs(jobs, checkedMachines.Count, mayHaveDates: true).Select(ToTheSecond)],
                [.. checkedMachines]
            )
        );
    }

    public static DatedShop OfStages(
        ShopCalendar calendar,
        IReadOnlyList<ShopJob> jobs,
        IReadOnlyList<ShopStage>? stages
    )
    {
        Limits.RequireIds([.. jobs.Select(job => job.Id)]);
        var (layout, machines) = StageValidation.Machines(stages, jobs);
        var checkedJobs = jobs.Select((job, index) => StageValidation.Job(job, index, layout, mayHaveDates: true));
        return InExactUnit(
            new(Checked(calendar), [.. checkedJobs.Select(ToTheSecond)], [.. machines]) { Layout = layout }
        );
    }

    private static DatedShop InExactUnit(DatedShop given)
    {
        var calendar = given.Calendar;
        var start = given.Calendar.StartsAt;
        var unit = calendar.Unit.FineEnoughFor(
            given
                .Jobs.SelectMany(job =>
                    new[] { job.ReleaseDate > start ? job.ReleaseDate : null, job.DueDate, job.FinishByDate }
                )
                .OfType<DateTime>()
                .Select(moment => moment - start)
                .Concat(given.ClosuresByMachine().SelectMany(all => all).SelectMany(it => new[] { it.Start, it.End }))
        );
        var scale = Rescaling.Between(calendar.Unit, unit);
        return unit == calendar.Unit
            ? given
            : given with
            {
                Calendar = calendar with { Unit = unit },
                Jobs = Array.ConvertAll(given.Jobs, scale.Of),
                Machines = Array.ConvertAll(given.Machines, scale.Of),
            };
    }

    /// <summary>A job that was released before the start is there from the start.</summary>
    public ShopJob[] JobsInNumbers() =>
        Vectors.Of(
            Jobs.Length,
            index =>
            {
                var job = Jobs[index];
                decimal? Time(string field, DateTime? date, decimal? number) =>
                    date is not { } moment ? number
                    : number is null ? Calendar.TimeOf(moment)
                    : throw new InputException(index, field, "it is given as a time and as a date; keep one.");
                return job with
                {
                    Release = Math.Max(0, Time("release", job.ReleaseDate, job.Release == 0 ? null : job.Release) ?? 0),
                    Due = Time("due", job.DueDate, job.Due),
                    FinishBy = Time("finishBy", job.FinishByDate, job.FinishBy),
                    ReleaseDate = null,
                    DueDate = null,
                    FinishByDate = null,
                };
            }
        );

    /// <summary>
    /// Each machine's own hours, or else its stage's, or else the common ones. One without any is always open.
    /// </summary>
    public OpeningHours[][] HoursByMachine()
    {
        var (own, ofStage) = (ByMachine(isStage: false), ByMachine(isStage: true));
        return Vectors.Of<OpeningHours[]>(
            Machines.Length,
            machine =>
                [
                    .. own.Contains(machine) ? own[machine]
                    : ofStage.Contains(machine) ? ofStage[machine]
                    : own[All],
                ]
        );

        ILookup<int, OpeningHours> ByMachine(bool isStage) =>
            (
                from hours in Calendar.Open
                let machines = MachinesNamed(hours.Machine, "calendar.open")
                where machines.Length > 1 == isStage
                from machine in machines
                select (machine, hours)
            ).ToLookup(it => it.machine, it => it.hours);
    }

    public ShopMachine[] MachinesWithClosures()
    {
        var unit = Calendar.Unit;
        DowntimePeriod Period(Closure closure) =>
            new(
                unit.Count(closure.Start),
                unit.Count(closure.End),
                closure.IsWeekly ? unit.Count(Closures.Week) : null
            );
        return
        [
            .. Machines.Zip(
                ClosuresByMachine(),
                (machine, closures) => machine with { Downtime = [.. machine.Downtime.Union(closures.Select(Period))] }
            ),
        ];
    }

    // DateTime.Now has more digits than any time may have.
    private static DateTime ToTheSecond(DateTime moment) =>
        moment.Date + ToTheSecond(TimeOnly.FromDateTime(moment)).ToTimeSpan();

    private static TimeOnly ToTheSecond(TimeOnly time) => new(time.Hour, time.Minute, time.Second);

    private static ShopJob ToTheSecond(ShopJob job)
    {
        static DateTime? Whole(DateTime? date) => date is { } moment ? ToTheSecond(moment) : null;
        return job with
        {
            ReleaseDate = Whole(job.ReleaseDate),
            DueDate = Whole(job.DueDate),
            FinishByDate = Whole(job.FinishByDate),
        };
    }

    private static ShopCalendar Checked(ShopCalendar calendar)
    {
        if (!Enum.IsDefined(calendar.Unit))
        {
            throw new InputException(null, "calendar.unit", "there is no such unit.");
        }

        if (calendar.Open.Any(hours => hours.Days.Count == 0 || !hours.Days.All(Enum.IsDefined)))
        {
            throw new InputException(null, "calendar.open", "a shift has no days of the week; give one or more.");
        }

        return calendar.Closed.FirstOrDefault(period => period.Until <= period.From) is { } reversed
            ? throw new InputException(null, "calendar.closed", $"{reversed} ends before it starts.")
            : calendar with
            {
                StartsAt = ToTheSecond(calendar.StartsAt),
                Open =
                [
                    .. calendar.Open.Select(hours =>
                        hours with
                        {
                            Days = [.. hours.Days],
                            From = ToTheSecond(hours.From),
                            To = ToTheSecond(hours.To),
                        }
                    ),
                ],
                Closed =
                [
                    .. calendar.Closed.Select(period =>
                        period with
                        {
                            From = ToTheSecond(period.From),
                            Until = ToTheSecond(period.Until),
                        }
                    ),
                ],
            };
    }

    private Closure[][] ClosuresByMachine()
    {
        var closed = Calendar
            .Closed.SelectMany(
                period => MachinesNamed(period.Machine, "calendar.closed"),
                (period, machine) => (period, machine)
            )
            .ToLookup(it => it.machine, it => it.period);
        var open = HoursByMachine();
        return Vectors.Of<Closure[]>(
            Machines.Length,
            machine =>
                [
                    .. Closures.Between(open[machine], Calendar.StartsAt),
                    .. Closures.Of(closed[All].Concat(closed[machine]), Calendar.StartsAt),
                ]
        );
    }

    // A number is never taken for a name, so that every machine can be told by its number.
    private int[] MachinesNamed(string? machine, string field) =>
        machine is null ? [All]
        : int.TryParse(machine, CultureInfo.InvariantCulture, out var number)
        && number >= 1
        && number <= Machines.Length
            ? [number - 1]
        : Array.FindIndex(Machines, it => machine.Equals(it.Name, StringComparison.OrdinalIgnoreCase))
            is >= 0
                and var index
            ? [index]
        : Layout.MachinesNamed(machine)
            ?? throw new InputException(
                null,
                field,
                Invariant($"there is no machine '{machine}'; give a name, or a number from 1 to {Machines.Length}.")
            );
}
