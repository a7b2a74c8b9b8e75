using static FlowShopMip.Tests.Shops;

namespace FlowShopMip.Tests;

public class ShopTimingTests
{
    [Fact]
    public void ACalendarEqualsCountingTickByTick()
    {
        const int Far = 4000;
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new SeededRandom(seed);
            var periods = Vectors.Of(
                1 + random.Below(3),
                _ =>
                    random.Below(25) is var start
                        ? new Period(start, start + 1 + random.Below(4), random.Below(3) == 0 ? 0 : 3 + random.Below(6))
                        : default
            );
            var isOpen = Vectors.Of(
                Far,
                t =>
                    !periods.Any(it =>
                        t >= it.Start && (it.Every == 0 ? t < it.End : (t - it.Start) % it.Every < it.End - it.Start)
                    )
            );
            var calendar = new Calendar(periods, resumes: seed % 2 == 0, mostKept: 100_000);
            for (var attempt = 0; attempt < 20; attempt++)
            {
                var (ready, length) = (random.Below(attempt < 10 ? 30 : 1500), random.Below(7));
                var (end, done) = (ready, 0);
                for (; done < length && end < Far; end++)
                {
                    done =
                        isOpen[end] ? done + 1
                        : calendar.Resumes ? done
                        : 0;
                }

                Assert.True(calendar.Finish(ready, length) == (done == length ? end : Calendar.Never), $"seed {seed}");
                Assert.True(calendar.OpenBefore(ready) == isOpen.Take(ready).Count(open => open), $"seed {seed}");
            }
        }
    }

    [Fact]
    public void AnOrderGetsTheBestOfAllPlacementsOfStops()
    {
        var earlyPays = 0;
        foreach (var (seed, shop, _) in Drawn(0, 1500).Where(drawn => drawn.Optimum is not null))
        {
            var order = shop.Shop.Precedence.Repaired(JobOrders.Identity(shop.JobCount));
            var best = Enumeration.BestStops(shop, order);
            var verdict = FlowShop.CheckOrder(
                shop,
                order.Select(job => shop.JobIds[job]),
                new() { TimeLimit = TimeSpan.Zero }
            );
            Assert.True(
                verdict.Objective == (best == Cost.Invalid ? null : (Quantity?)shop.ObjectiveOf(best)),
                $"seed {seed}"
            );
            earlyPays += best < shop.Evaluate(order) ? 1 : 0;
        }

        Assert.True(earlyPays > 5, $"{earlyPays}");
    }

    [Fact]
    public void SeveralWorkLimitsInALineGetTheirBestStopsFromEverySearch()
    {
        var earlyPays = 0;
        for (var index = 0; index < 96; index++)
        {
            decimal Share(int bit) => index >> bit & 1;
            var shop = Mixed(
                5,
                Experiments.Selection.ObjectiveInTurn(index / 16),
                index,
                ("machines", 3),
                ("stop-length", 1),
                ("max-time", 9),
                ("work-stop-share", 1),
                ("stop-every", 3),
                ("finish-by-share", 0),
                ("skip-share", Share(0) / 4),
                ("min-wait-share", Share(1)),
                ("max-wait-share", Share(2) * 0.7m),
                ("buffer-share", Share(3) * 0.7m)
            );
            var order = shop.Shop.Precedence.Repaired(JobOrders.Identity(shop.JobCount));
            var (best, (plan, isBest)) = (Enumeration.BestStops(shop, order), StopPlacement.Best(shop.Shop, order));
            Assert.True(isBest && shop.Evaluate(plan) == best, $"shop {index}");
            earlyPays += best < shop.Evaluate(order) ? 1 : 0;

            var (tree, layers) = (
                new SolveRun(shop, new() { Threads = 1 }, new(shop)),
                new SolveRun(shop, new() { Threads = 1 }, new(shop))
            );
            ExactSearch.Pass(tree, memo => new ShopTree(new(shop.Shop), tree, memo));
            while (!layers.ShouldStop)
            {
                LayeredPass.Race(layers, new LayeredPass(layers, () => new ForwardRules(new(shop.Shop), null)));
            }

            var optimum = Enumeration.Optimum(shop);
            Assert.True(tree.Standing.Cost == optimum && layers.Standing.Cost == optimum, $"shop {index}");
        }

        Assert.True(earlyPays > 5, $"{earlyPays}");
    }

    [Fact]
    public void AVeryLongOrderSaysThatItsStopsMayNotBeBest()
    {
        var random = new SeededRandom(1);
        var jobs = Vectors.Of(300, job => new ShopJob($"J{job}", Vectors.Of(8, _ => 1m + random.Below(99))));
        var shop = new FlowShopInstance(
            jobs,
            Vectors.Of(8, _ => new ShopMachine { Maintenance = new StopsByWork(400, 60) }),
            Objective.TotalFlowTime
        );
        var schedule = shop.ScheduleInOrder(shop.JobIds);
        Assert.Contains("not surely the best", Assert.Single(schedule.Notes));
        Assert.True(shop.Check(schedule).Valid);
    }

    [Theory]
    [InlineData(Objective.Makespan, 13)]
    [InlineData(Objective.TotalFlowTime, 23.5)]
    [InlineData(Objective.MeanFlowTime, 11.75)]
    [InlineData(Objective.TotalTardiness, 14)]
    [InlineData(Objective.LateJobs, 2.5)]
    [InlineData(Objective.MaxTardiness, 8)]
    public void EachObjectiveIsMeasuredAsDefined(Objective objective, double value)
    {
        var jobs = Jobs("2,3,4 1,1,4");
        var shop = new FlowShopInstance(
            [jobs[0] with { Due = 4, Weight = 2 }, jobs[1] with { Release = 2, Due = 5, Weight = 0.5m }],
            objective: objective
        );
        Assert.Equal((decimal)value, shop.Check(shop.ScheduleInOrder(["J1", "J2"])).Objective);
    }

    [Theory]
    [InlineData("work limit", "over the work limit of 4")]
    [InlineData("short gaps", "never leaves room for job 'J1'")]
    [InlineData("closed for good", "never leaves room for job 'J1'")]
    [InlineData("odd repeats", "never leaves room for job 'J1'")]
    [InlineData("long stop", "never leaves room for its maintenance")]
    [InlineData("finishBy", "cannot end before 6")]
    [InlineData("together", "No order meets")]
    public void AShopWithoutAScheduleIsInfeasibleWithItsCause(string kind, string cause)
    {
        var machine = kind switch
        {
            "work limit" => new() { Maintenance = new StopsByWork(4, 1) },
            "short gaps" => new() { Downtime = [new(2, 3, 4)], Resume = false },
            "closed for good" => new() { Downtime = [new(2, 4, 4), new(4, 6, 4)] },
            "odd repeats" => new()
            {
                Downtime = [new(2, 3, 4), new(9, 10, 1009), new(9, 10, 1013), new(9, 10, 1019)],
                Resume = false,
            },
            "long stop" => new()
            {
                Downtime = [new(9, 10, 10)],
                Resume = false,
                Maintenance = new StopsByCount(1, 10),
            },
            _ => new ShopMachine(),
        };
        var finishBy = kind switch
        {
            "finishBy" => 5,
            "together" => 8,
            _ => (decimal?)null,
        };
        var shop = new FlowShopInstance(
            [.. Jobs("1,5 1,5").Select(job => job with { FinishBy = finishBy })],
            [new(), machine with { Name = "Oven" }]
        );
        var result = FlowShop.Solve(shop);
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains(cause, Assert.Single(result.Notes));
        Assert.True(FlowShop.Bound(shop).IsInfeasible);
        Assert.False(FlowShop.CheckOrder(shop, ["J1", "J2"]).Valid);
    }

    [Fact]
    public void BadInputNamesItsPlaceAndCause()
    {
        var jobs = Jobs("1,2 3,4");
        void Refuses(ShopJob second, ShopMachine machine, params string[] parts) =>
            AssertRefused(
                () => _ = new FlowShopInstance([jobs[0] with { After = ["J2"] }, second], [new("Saw"), machine]),
                parts
            );
        Refuses(jobs[1] with { After = ["J1"] }, new(), "job 1, after", "cycle, 'J1' after 'J2' after 'J1'");
        Refuses(jobs[1] with { After = ["J9"] }, new(), "job 2, after", "no job 'J9'");
        Refuses(jobs[1] with { P = [1] }, new(), "job 2, p", "length is 1");
        Refuses(jobs[1] with { Setup = [1, 2, 3] }, new(), "job 2, setup", "length is 3");
        Refuses(jobs[1] with { Weight = -1 }, new(), "job 2, weight");
        Refuses(jobs[1], new("saw"), "two are named");
        Refuses(jobs[1], new() { Changeover = new([new(("J1", "J3"), 5)]) }, "machine 2, changeover", "'J3'");
        Refuses(jobs[1], new() { Downtime = [new(5, 4)] }, "machine 2, downtime.end");
        Refuses(jobs[1], new() { Downtime = [new(4, 5, 0)] }, "machine 2, downtime.every");
        Refuses(
            jobs[1] with
            {
                P = [1, 1e9m],
            },
            new() { Downtime = [new(0, 1, 2)] },
            "machine 2, downtime",
            "too often"
        );
        AssertRefused(() => _ = new FlowShopInstance([new("wide", new decimal[201])]), "201 machines");
    }

    [Theory]
    [InlineData("job-count-maintenance", "hd")]
    [InlineData("fixed-downtime", "h1")]
    [InlineData("flexible-maintenance", "paper-bnb")]
    public void AShopOfAPapersShapeGetsThatPapersMethods(string problem, string method)
    {
        foreach (var (seed, paper, optimum) in Awkward(problem, 40, mostJobs: 5))
        {
            var view = ((SpecialShopInstance)paper).AsFlowShop();
            var shop = new FlowShopInstance(view.Jobs, view.Machines, view.Objective);
            Assert.Equal(optimum, Enumerate(shop));
            AssertSettles(optimum, Solve(shop, "auto"), seed);
            Assert.Equal(
                (ProblemNames.FlowShop, Solve(paper, method).Objective),
                (Solve(shop, method).Problem, Solve(shop, method).Objective)
            );
            Assert.Superset(
                Catalog.For(paper).Bounds.Select(bound => bound.Name).ToHashSet(),
                Catalog.For(shop).Bounds.Select(bound => bound.Name).ToHashSet()
            );
            Assert.True(Solve(shop, "neh").Objective >= optimum);
        }
    }
}
