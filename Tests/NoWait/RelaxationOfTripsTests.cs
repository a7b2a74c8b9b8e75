using FlowShopMip.Heuristics;

namespace FlowShopMip.Tests;

public class RelaxationOfTripsTests
{
    [Fact]
    public void TheAssignmentCostsWhatItsPricesPayAndNoArcCostsLess()
    {
        foreach (var (seed, shop) in NoWaitShops.Suited(0, 120, seed => 1 + (seed % 60)))
        {
            var (assignment, costs) = Assigned(shop);
            var (distances, kinds) = (costs.Distances, JobOrders.Identity(costs.Distances.Count));
            var steps = assignment.Successions.ToArray();
            Assert.Equal(distances.Sizes, kinds.Select(kind => steps.Where(it => it.From == kind).Sum(it => it.Times)));
            Assert.Equal(distances.Sizes, kinds.Select(kind => steps.Where(it => it.To == kind).Sum(it => it.Times)));
            Assert.Equal(costs.Paid, distances.Offset + steps.Sum(it => it.Times * distances.Between(it.From, it.To)));
            Assert.True(AllArcs(costs).All(arc => arc.Cost >= 0), $"Seed {seed}");
        }
    }

    [Fact]
    public void ASubtourIsFoundWheneverSomeSetIsLeftLessThanOnce()
    {
        var violated = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            // A mean of permutations, some of which keep to a block, enters and leaves every kind once.
            var (random, count, parts) = (new SeededRandom(seed), 4 + (seed % 7), 2 + (seed % 3));
            var arcs = Enumerable.Range(0, parts).SelectMany(_ => Cycles(random, count)).ToArray();
            double Leaving(int set) => arcs.Count(arc => (set >> arc.From & 1) > (set >> arc.To & 1)) / (double)parts;

            var cuts = SubtourFinder.Violated(
                arcs,
                Vectors.Of(arcs.Length, _ => 1.0 / parts),
                Vectors.Of(count, _ => 1)
            );
            Assert.Equal((seed, Enumerable.Range(1, (1 << count) - 2).Min(Leaving) < 1), (seed, cuts.Count > 0));
            Assert.All(cuts, cut => Assert.InRange(cut.Kinds.Length, 1, count - 1));
            Assert.All(cuts, cut => Assert.True(Leaving(cut.Kinds.Sum(kind => 1 << kind)) < 1));
            violated += Math.Sign(cuts.Count);
        }

        Assert.InRange(violated, 50, 350);
    }

    [Fact]
    public void TheSimplexMethodEndsOnASolutionThatItsExactPricesProve()
    {
        foreach (var seed in Enumerable.Range(0, 20))
        {
            var shop = NoWaitShops.Uniform(seed, jobs: 10 + (2 * seed), machines: 15, kinds: seed % 4 == 0 ? 8 : null);
            var (costs, run) = (Assigned(shop).Costs, NoWaitShops.BareRun(shop));
            var (problem, times, prices, _) = new SubtourRelaxation(costs, run).Solve(
                Whole(costs),
                run.Standing.UpperRank + 1,
                99
            );
            double Sum(Func<Arc, double> factor) =>
                problem.Arcs.Select((arc, index) => factor(arc) * times[index]).Sum();

            Assert.All(times, time => Assert.True(time > -1e-6));
            foreach (var (kind, size) in costs.Distances.Sizes.Index())
            {
                Assert.Equal(size, Sum(arc => arc.From == kind ? 1 : 0), 1e-6);
                Assert.Equal(size, Sum(arc => arc.To == kind ? 1 : 0), 1e-6);
            }

            Assert.Empty(SubtourFinder.Violated(problem.Arcs, times, costs.Distances.Sizes));
            Assert.Equal(costs.Paid + Sum(arc => arc.Cost), (double)prices.Total / (double)ExactPrices.Parts(1), 0.03);
        }
    }

    [Fact]
    public void HoweverWrongThePricesAreTheyNeitherOverstateTheBoundNorDropAnOptimalArc()
    {
        foreach (var (seed, shop) in NoWaitShops.Suited(0, 80, seed => 3 + (seed % 7)))
        {
            var (costs, run, random) = (Assigned(shop).Costs, NoWaitShops.BareRun(shop), new SeededRandom(seed));
            var problem = new SubtourRelaxation(costs, run).Solve(Whole(costs), run.Standing.UpperRank + 1, 99).Problem;
            var optimum = NoWaitShops.OptimumOverSets(shop);
            var best = FlowShop.Solve(shop, new() { Threads = 1 }).Schedule;
            var steps = costs.Distances.StepsOf(shop.PlanOf(best)).CountBy(step => step).ToDictionary();
            foreach (var size in new[] { 0.01, 3, 1e13, double.PositiveInfinity, double.NaN })
            {
                var wrong = Vectors.Of(
                    problem.Degrees.Length + problem.Cuts.Length,
                    _ => size * (random.NextDouble() - 0.5)
                );
                var prices = new ExactPrices(problem, costs, wrong);
                Assert.True(prices.Bound <= optimum, $"Seed {seed}");
                Assert.All(
                    prices.Below(optimum + 1).Arcs,
                    arc => Assert.True(arc.Most >= steps.GetValueOrDefault((arc.From, arc.To)), $"Seed {seed}")
                );
            }
        }
    }

    [Fact]
    public void NoMakespanBelowTheCeilingNeedsAnArcThatTheRootLeftOut()
    {
        var leftOut = 0;
        foreach (var seed in Enumerable.Range(0, 30))
        {
            var shop = NoWaitShops.Uniform(seed, jobs: 14, machines: 12);
            var ((assignment, costs), run) = (Assigned(shop), NoWaitShops.BareRun(shop));
            var root = new RootArcs(costs, assignment.Successions, run);
            root.Solve(long.MaxValue, _ => { });
            var (problem, ceiling) = root.Cheapest(count: seed);
            var kept = problem.Arcs.Select(arc => (arc.From, arc.To)).ToHashSet();
            var whole = Whole(costs);
            foreach (
                var (index, _) in whole
                    .Arcs.Index()
                    .Where(it => it.Index % 5 == 0 && !kept.Contains((it.Item.From, it.Item.To)))
            )
            {
                var forced = whole.Narrowed(index, 1, 1, costs.Distances.Sizes);
                Assert.True(new SubtourRelaxation(costs, run).Solve(forced, ceiling, 99).Prices.Bound >= ceiling - 1);
                leftOut++;
            }
        }

        Assert.True(leftOut > 100);
    }

    internal static (SuccessorAssignment Assignment, PricedDistances Costs) Assigned(FlowShopInstance shop)
    {
        var guess = PricedDistances.ByIdleTime(NoWaitShops.DistancesOf(shop));
        var assignment = new SuccessorAssignment(guess, JobOrders.Identity(shop.JobCount));
        return (assignment, assignment.Solve(new(shop, new(), new(shop)), "assignment"));
    }

    internal static Subproblem Whole(PricedDistances costs) =>
        new([.. AllArcs(costs)], [], new Footing[2 * costs.Distances.Count]);

    private static IEnumerable<Arc> AllArcs(PricedDistances costs) =>
        Enumerable
            .Range(0, costs.Distances.Count)
            .SelectMany(from => Enumerable.Range(0, costs.Distances.Count).Select(to => Arc.Between(from, to, costs)))
            .Where(arc => arc.Most > 0);

    private static IEnumerable<Arc> Cycles(SeededRandom random, int count)
    {
        var kinds = JobOrders.Identity(count);
        var split = random.Below(3) == 0 ? count / 2 : count;
        random.Shuffle(kinds.AsSpan(0, split));
        random.Shuffle(kinds.AsSpan(split));
        return new[] { kinds[..split], kinds[split..] }.SelectMany(cycle =>
            cycle.Select((kind, index) => new Arc(kind, cycle[(index + 1) % cycle.Length], 0, 0, 1))
        );
    }
}
