using FlowShopMip.Heuristics;

namespace FlowShopMip.Tests;

public class HeuristicTests
{
    public static TheoryData<string> Problems => Labels();

    [Theory]
    [MemberData(nameof(Problems))]
    public void EveryHeuristicGivesACheckedScheduleAndAValidBound(string problem)
    {
        foreach (var (seed, instance, optimum) in Awkward(problem, 60))
        {
            foreach (var method in FlowShop.Methods(instance).Where(method => !method.IsExact))
            {
                var result = FlowShop.Solve(
                    instance,
                    new()
                    {
                        Method = method.Name,
                        Threads = 1,
                        IterationLimit = 500,
                    }
                );
                Assert.False(Agreement.Exceeds(result.Bound.Value, optimum), $"{seed} {method.Name}");
                if (result.Status != SolveStatus.Unknown || instance.AllowsEveryOrder)
                {
                    Assert.Equal(result.Objective, instance.Check(result.Schedule).Objective);
                    Assert.False(Agreement.Exceeds(optimum, result.Objective.Value), $"{seed} {method.Name}");
                }
            }
        }
    }

    [Theory]
    [InlineData("lo-flow-time", "h1", 14)]
    [InlineData("lo-makespan", "h2", 21)]
    [InlineData("wang-cheng-h1", "h1", 31)]
    [InlineData("wang-cheng-h2", "h2", 31)]
    public void WorkedExamplesGiveTheirValues(string sample, string method, int value) =>
        Assert.Equal((decimal)value, Solve(ReadSample(sample), method).Objective);

    [Fact]
    public void WangAndChengsCandidatesAreTheirOrders()
    {
        var (first, second) = (
            (FixedDowntimeInstance)ReadSample("wang-cheng-h1"),
            (FixedDowntimeInstance)ReadSample("wang-cheng-h2")
        );
        Assert.Equal(
            "321:32 231:32 123:31 123:31 213:31",
            Describe(first, WangChengHeuristics.H1Candidates(first.Shop, 0))
        );
        Assert.Equal("123:31 213:32 123:31 321:34", Describe(second, WangChengHeuristics.H2Candidates(second.Shop)));
        Assert.Equal(
            "123:34 213:33",
            Describe(
                ReadSample("wang-cheng-setups"),
                [
                    [0, 1, 2],
                    [1, 0, 2],
                ]
            )
        );

        static string Describe(Instance instance, IEnumerable<int[]> orders) =>
            string.Join(
                ' ',
                orders.Select(order =>
                    $"{string.Concat(order.Select(job => job + 1))}:{instance.Evaluate(order).Ticks}"
                )
            );
    }

    [Fact]
    public void JohnsonAndYhaAreOptimalWithoutStops()
    {
        foreach (var (_, drawn, _) in Awkward("fixed-downtime", 200))
        {
            var jobs = ((FixedDowntimeInstance)drawn).Jobs;
            Instance setups = new FixedDowntimeInstance(jobs, new(1, 0, 0)),
                plain = new JobCountMaintenanceInstance([
                    .. jobs.Select(job => new JobCountJob(job.Id, job.P1, job.P2)),
                ]);
            Assert.Equal(Enumerate(setups), Solve(setups, "yha").Objective);
            Assert.Equal(Enumerate(plain), Solve(plain, "johnson").Objective);
        }
    }

    [Theory]
    [InlineData("jr", "J2 J3 J1")]
    [InlineData("ldr", "J2 J1 J3")]
    [InlineData("hdr", "J3 J1 J2")]
    [InlineData("ratio1", "J3 J1 J2")]
    [InlineData("ratio2", "J1 J3 J2")]
    [InlineData("ratio1+2", "J3 J1 J2")]
    [InlineData("snpt1", "J2 J3 J1")]
    [InlineData("snpt2", "J1 J3 J2")]
    [InlineData("snpt1+2", "J1 J3 J2")]
    public void OrderingRulesSortAsNamedAndInterchangeDoesNoHarm(string rule, string order)
    {
        var instance = Deteriorating("6,1,0.5 2,9,0.1 3,5,0.8");
        Assert.Equal(order.Split(' '), Solve(instance, rule).Sequence);
        Assert.True(Solve(instance, $"{rule}-pi").Objective <= Solve(instance, rule).Objective);
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void LocalSearchRepeatsExactlyAndKnowsItsOwnCost(string problem)
    {
        var instance = Generated(problem, 30, 0);
        var options = new SolveOptions
        {
            Method = "local-search",
            Threads = 1,
            IterationLimit = 20_000,
            Seed = 5,
        };
        Assert.Equal(
            FlowShop.Solve(instance, options).Schedule.Entries,
            FlowShop.Solve(instance, options).Schedule.Entries
        );

        var (moves, random) = (CatalogOf(problem).Neighbourhood(instance), new SeededRandom(1));
        moves.Reset(CatalogOf(problem).QuickPlans(instance).First());
        for (var step = 0; step < 2000; step++)
        {
            moves.TryMove(random, moves.Cost * 1.01);
            Assert.Equal(instance.Evaluate(moves.Plan()).Value, moves.Cost);
        }
    }

    [Fact]
    public void AUsersHeuristicIsAMethodAComparisonEntryAndAWarmStart()
    {
        var instance = Generated("flexible-maintenance", 30, 1);
        var best = FlowShop.Solve(instance);
        var options = new SolveOptions
        {
            Heuristics = [Heuristic.FromOrder<FlexibleMaintenanceInstance>("mine", _ => best.Sequence)],
        };
        Assert.Equal(best.Objective, FlowShop.Solve(instance, options with { Method = "mine" }).Objective);
        Assert.Equal(best.Objective, FlowShop.Compare(instance, ["heu", "mine"], options).Results[1].Objective);
        Assert.Equal(
            best.Objective,
            FlowShop
                .Solve(instance, options with { Method = "paper-bnb", TimeLimit = TimeSpan.FromSeconds(0.3) })
                .Objective
        );
    }
}
