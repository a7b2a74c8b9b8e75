namespace FlowShopMip.Tests;

/// <summary>
/// Opening hours against a clock that is stepped through every order, and shares nothing with the product.
/// </summary>
public class CalendarTests : ReadingTests
{
    private static readonly TimeSpan Step = TimeSpan.FromMinutes(20);
    private static readonly DateTime Friday = new(2026, 3, 27, 0, 0, 0);

    private static readonly string[] Shifts =
    [
        "Mon-Fri 06:00-14:00",
        "Mon-Fri 22:00-06:00",
        "Fri-Mon 14:00-02:20",
        "Sat 08:00-12:00,13:00-24:00",
        "Sun,Wed 00:00-24:00",
        "06:40-18:00",
        "Thu 09-09",
    ];

    [Theory]
    [InlineData("auto", 60)]
    [InlineData("search", 60)]
    [InlineData("strong-mip", 4)]
    [InlineData("interval-cp", 4)]
    public void ShiftsGiveTheOptimumOfEnumeration(string method, int count)
    {
        foreach (var seed in Enumerable.Range(0, count))
        {
            var (calendar, jobs, objective) = Draw(new(seed));
            var shop = calendar.CreateShop(jobs, objective: objective);
            var best = Orders(jobs).Min(order => Cost(calendar, order, objective));

            var result = Solve(shop, method);

            Assert.Equal(
                (SolveStatus.Optimal, shop.Unit.Value.Count(best)),
                (result.Status, result.Objective.Value.ToDecimal())
            );
            Assert.All(
                result.Schedule.Entries.Where(entry => entry.End > entry.Start),
                entry =>
                    Assert.Equal(
                        entry.Kind != EntryKind.Downtime,
                        IsOpen(calendar, entry.Machine, result.MomentOf(entry.Start).Value)
                    )
            );
            Assert.Equal(JsonOf(shop), JsonOf(Read(JsonOf(shop))));
        }
    }

    [Theory]
    [InlineData("Mon-Fri 22:00-06:00", "", "2026-03-31T00:00")]
    [InlineData("Mon-Fri 06:00-14:00", "", "2026-03-30T14:00")]
    [InlineData("Mon-Fri 06:00-14:00", "2026-03-30", "2026-03-31T14:00")]
    [InlineData("Mon-Fri 06:00-14:00", "2026-03-30..2026-04-06", "2026-04-07T14:00")]
    [InlineData("Mon-Fri 06:00-14:00", "2026-03-30 08:00-09:00, 1.1.2020", "2026-03-31T07:00")]
    public void TenHoursFromFridayNoonEndAfterTheWeekend(string open, string closed, string end)
    {
        var calendar = new ShopCalendar(Friday.AddHours(12), TimeUnit.Hour)
        {
            Open = OpeningHours.Parse(open),
            Closed = closed == "" ? [] : ClosedPeriod.Parse(closed),
        };

        var result = FlowShop.Solve(calendar.CreateShop([new("a", [10])]));

        Assert.Equal(ShopCalendar.ParseMoment(end), result.MomentOf(result.Objective.Value));
    }

    [Fact]
    public void DowntimeThatAllMachinesShareOnlyStretchesTheClock()
    {
        var fitting = 0;
        foreach (var (seed, drawn, _) in Awkward(ProblemNames.FlowShop, 120, 5, 2))
        {
            var (given, random) = ((FlowShopInstance)drawn, new SeededRandom(seed));
            DowntimePeriod[] periods =
            [
                new(random.Below(4), 4 + random.Below(3), 9 + random.Below(9)),
                new(11.5m, 12 + random.Below(20)),
            ];
            var shop = new FlowShopInstance(
                [.. given.Jobs.Select(job => job with { Release = 0, FinishBy = null })],
                [.. given.Machines.Select(machine => machine with { Downtime = periods, Resume = true })],
                Objective.Makespan
            );
            if (SharedDowntime.Fits(shop) && shop.Infeasibility is null)
            {
                fitting++;
                AssertProves(Enumerate(shop), shop, new() { Method = seed % 2 == 0 ? "auto" : "search" }, seed);
                Assert.True(Solve(shop, "neh").Objective >= Enumerate(shop));
            }
        }

        Assert.InRange(fitting, 50, 120);
    }

    [Fact]
    public void AMomentThatIsNoDecimalPutsEveryTimeInAFinerUnit()
    {
        ShopMachine machine = new("Saw")
        {
            Changeover = new(0.5m),
            Downtime = [new(1, 2, 9)],
            Maintenance = new StopsByWork(8, 1),
        };

        var shop = new ShopCalendar(Friday.AddTicks(1234), TimeUnit.Hour).CreateShop(
            [
                new("a", [2])
                {
                    Setup = [1],
                    Release = 3,
                    FinishBy = 9,
                    Weight = 2,
                    DueDate = Friday.AddMinutes(20),
                },
            ],
            [machine]
        );

        Assert.Equal(
            (TimeUnit.Minute, "a:120/60>180@20", 540m, 2m),
            (shop.Calendar.Unit, JobsOf(shop), shop.Jobs[0].FinishBy.Value, shop.Jobs[0].Weight)
        );
        Assert.Equal(
            (30m, new DowntimePeriod(60, 120, 540), new StopsByWork(480, 60)),
            (
                shop.Machines[0].Changeover.Time.Value,
                shop.Machines[0].Downtime[0],
                (StopsByWork)shop.Machines[0].Maintenance
            )
        );
    }

    [Fact]
    public void OptionsReplaceAFilesHoursAndAddToItsDaysOff()
    {
        const string Json = """
            {"calendar": {"startsAt": "2026-03-02T06:00", "unit": "h", "open": ["Mon-Fri 6-14", "Paint=Mon 8-9", "3=Tue 8-9"], "closed": "2026-04-03"},
             "machines": [{"name": "Saw"}, {"name": "Paint"}, {}], "jobs": [{"p": [1, 2, 3], "due": "2026-03-04", "release": 5}]}
            """;

        var shop = (FlowShopInstance)Read(Json, With("machines 3,Paint|open paint=Sat 8-12|closed 1=2026-05-01"));

        Assert.Equal(
            ["Mon-Fri 06:00-14:00", "1=Tue 08:00-09:00", "Paint=Sat 08:00-12:00"],
            shop.Calendar.Open.Select(hours => $"{hours}")
        );
        Assert.Equal(["2026-04-03", "1=2026-05-01"], shop.Calendar.Closed.Select(period => $"{period}"));
        Assert.Equal("J1:3,2>5@66", JobsOf(shop));
        Assert.Equal("J1:1,2,3>5@42", JobsOf(Read(Json, With("starts-at 2026-03-03T06:00"))));
    }

    [Fact]
    public void TheManualsExampleEndsWhenItSays()
    {
        var calendar = new ShopCalendar(new DateTime(2026, 3, 2, 6, 0, 0), TimeUnit.Hour)
        {
            Open = OpeningHours.Parse("Mon-Fri 06:00-14:00"),
        };
        var result = FlowShop.Solve(
            calendar.CreateShop([new("gate", [4, 5]) { DueDate = new DateTime(2026, 3, 3, 12, 0, 0) }])
        );

        Assert.Equal(
            new DateTime(2026, 3, 3, 7, 0, 0),
            result.MomentOf(result.Schedule.Entries.Max(entry => entry.End))
        );
    }

    [Fact]
    public void BadCalendarsAreRefused()
    {
        var (calendar, job) = (new ShopCalendar(Friday, TimeUnit.Hour), new ShopJob("a", [1]) { DueDate = Friday });

        AssertRefused(() => _ = new FlowShopInstance([job]), "job 1", "ShopCalendar.CreateShop");
        AssertRefused(() => calendar.CreateShop([job with { Due = 3 }]), "job 1, due", "keep one");
        AssertRefused(
            () => (calendar with { Open = OpeningHours.Parse("Kiln=Mon 6-14") }).CreateShop([job]),
            "no machine 'Kiln'"
        );
        AssertRefused(() => ClosedPeriod.Parse("2026-04-06..2026-04-05"), "ends before");
        AssertRefused(() => (calendar with { Closed = [new(Friday, Friday)] }).CreateShop([job]), "ends before");
        AssertRefused(() => OpeningHours.Parse("Mon-Fri"), "Mon-Fri 06:00-14:00");
        AssertRefused(() => OpeningHours.Parse("Mon-Fry 6-14"), "'Fry' is no day");
        AssertRefused(() => OpeningHours.Parse("Mon 6-25"), "not of the form");
        AssertRefused(() => ClosedPeriod.Parse("2026-04-03T06:00"), "one moment");
        AssertRefused(() => ClosedPeriod.Parse("03/04/2026"), "--dates");
        AssertRefused(() => Read("""{"jobs": [{"p": [1], "due": "2026-03-04"}]}"""), "job 1, due", "--starts-at");
        AssertRefused(() => Read("""{"calendar": {"startsAt": "2026-03-02"}, "jobs": [{"p": [1]}]}"""), "--unit");
    }

    private static (ShopCalendar, ShopJob[], Objective) Draw(SeededRandom random)
    {
        var (start, machines) = (Friday + (Step * random.Below(300)), 1 + random.Below(3));
        string Machine() => random.Below(3) == 0 ? $"{1 + random.Below(machines)}=" : "";
        var calendar = new ShopCalendar(start, TimeUnit.Hour)
        {
            Open =
            [
                .. Enumerable
                    .Range(0, 1 + random.Below(3))
                    .SelectMany(_ => OpeningHours.Parse(Machine() + Shifts[random.Below(Shifts.Length)])),
            ],
            Closed =
            [
                .. Enumerable
                    .Range(0, random.Below(3))
                    .SelectMany(_ => ClosedPeriod.Parse($"{Machine()}{Friday.AddDays(random.Below(8)):yyyy-MM-dd}")),
            ],
        };
        var jobs = Vectors.Of(
            2 + random.Below(3),
            job => new ShopJob($"J{job}", Vectors.Of(machines, _ => (decimal)random.Below(8)))
            {
                ReleaseDate = random.Below(3) == 0 ? start + (Step * (random.Below(150) - 20)) : null,
                DueDate = start + (Step * (random.Below(400) - 20)),
            }
        );
        return (calendar, jobs, random.Below(2) == 0 ? Objective.Makespan : Objective.TotalTardiness);
    }

    private static IEnumerable<ShopJob[]> Orders(ShopJob[] jobs) =>
        jobs.Length < 2
            ? [jobs]
            : jobs.SelectMany(first =>
                Orders([.. jobs.Where(job => job != first)]).Select(rest => (ShopJob[])[first, .. rest])
            );

    private static bool IsOpen(ShopCalendar calendar, int machine, DateTime moment)
    {
        var own = calendar.Open.Where(hours => hours.Machine == $"{machine}").ToList();
        var shifts = own.Count > 0 ? own : [.. calendar.Open.Where(hours => hours.Machine is null)];
        var time = TimeOnly.FromDateTime(moment);
        return !calendar.Closed.Any(off =>
                (off.Machine ?? $"{machine}") == $"{machine}" && off.From <= moment && moment < off.Until
            )
            && (
                shifts.Count == 0
                || shifts.Exists(shift =>
                    (shift.From == shift.To || time.IsBetween(shift.From, shift.To))
                    && shift.Days.Contains((time < shift.From ? moment.AddDays(-1) : moment).DayOfWeek)
                )
            );
    }

    private static TimeSpan Cost(ShopCalendar calendar, ShopJob[] order, Objective objective)
    {
        var (free, lateness) = (Vectors.Of(order[0].P.Count, _ => calendar.StartsAt), TimeSpan.Zero);
        foreach (var job in order)
        {
            var now = job.ReleaseDate ?? calendar.StartsAt;
            for (var machine = 0; machine < free.Length; machine++)
            {
                now = now > free[machine] ? now : free[machine];
                for (var left = TimeSpan.FromHours((double)job.P[machine]); left > TimeSpan.Zero; now += Step)
                {
                    left -= IsOpen(calendar, machine + 1, now) ? Step : TimeSpan.Zero;
                }

                free[machine] = now;
            }

            lateness += now > job.DueDate ? now - job.DueDate.Value : TimeSpan.Zero;
        }

        return objective == Objective.Makespan ? free[^1] - calendar.StartsAt : lateness;
    }
}
