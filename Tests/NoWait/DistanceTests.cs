using FlowShopMip.Heuristics;

namespace FlowShopMip.Tests;

public class DistanceTests
{
    [Fact]
    public void TheLengthOfARoundTripIsTheMakespanOfItsOrder()
    {
        var shops = NoWaitShops.Suited(0, 400, seed => 1 + (seed % 9)).ToList();
        Assert.Equal(
            NoWaitShop.Supported & ~FeatureSets.Costs,
            shops.Aggregate(ShopFeatures.None, (all, drawn) => all | drawn.Shop.Shop.Features)
        );
        foreach (var (seed, shop) in shops)
        {
            var distances = NoWaitShops.DistancesOf(shop, matrixBytes: seed % 2 << 20);
            var order = JobOrders.Identity(shop.JobCount);
            new SeededRandom(seed).Shuffle(order.AsSpan());
            Assert.Equal(
                (seed, Enumeration.BestStops(shop, order).Ticks),
                (seed, distances.Offset + distances.StepsOf(order).Sum(step => distances.Between(step.From, step.To)))
            );
        }
    }

    [Fact]
    public void AShopInWhichDistancesAreNotExactIsLeftToTheGeneralSearch()
    {
        var jobs = Shops.Jobs("1,2,3 3,0,1 2,2,2");
        ShopMachine tied = new() { MaxWait = 0 },
            delayed = new() { MinWait = 2, MaxWait = 2 };
        bool Suits(ShopMachine second, ShopJob[] own = null, Objective objective = Objective.Makespan) =>
            NoWaitShop.Suits(new FlowShopInstance(own ?? jobs, [tied, second, new()], objective).Shop);

        Assert.All(
            [tied, tied with { Buffer = 1 }, delayed, delayed with { Buffer = 0 }],
            it => Assert.True(Suits(it))
        );
        Assert.All(
            [new(), new() { MaxWait = 1 }, delayed with { Buffer = 1 }, tied with { Downtime = [new(1, 2)] }],
            (ShopMachine it) => Assert.False(Suits(it))
        );
        Assert.False(Suits(tied, objective: Objective.TotalFlowTime));
        Assert.False(Suits(tied, Shops.Jobs("1,2,3 3,-,1")));
        Assert.False(Suits(tied, [jobs[0] with { Release = 1 }, jobs[1]]));
        Assert.False(Suits(tied, [jobs[0] with { MaxWait = [1, null, null] }, jobs[1]]));
    }

    [Fact]
    public void TheTreeFindsTheSameCheapestSuccessorsAsTryingThemAll()
    {
        foreach (var (seed, shop) in NoWaitShops.Suited(0, 30, seed => seed % 3 == 0 ? 700 : 40))
        {
            var (distances, random) = (NoWaitShops.DistancesOf(shop), new SeededRandom(seed));
            var prices = Vectors.Of(distances.Count, kind => random.Between(-3, distances.Between(0, kind) / 2));
            var kinds = JobOrders.Identity(distances.Count);
            var tree = new SuccessorTree(distances, prices, kinds);
            Array.ForEach(Array.FindAll(kinds, kind => kind % 5 == 4), tree.Remove);
            foreach (var from in kinds.Take(40))
            {
                var costs = kinds
                    .Where(to => to % 5 != 4 && distances.MostTimes(from, to) > 0)
                    .Select(to => distances.Between(from, to) - prices[to])
                    .Order()
                    .ToArray();
                var below = costs.ElementAtOrDefault(random.Below(8)) + random.Below(2);
                Assert.Equal(
                    costs.Where(cost => cost < below).Take(5),
                    tree.Cheapest(from, 5, below, random).Select(next => next.Cost)
                );
            }
        }
    }

    [Fact]
    public void ExchangesOfLegsKnowTheMakespanAndNeverRaiseIt()
    {
        foreach (var (seed, shop) in NoWaitShops.Suited(0, 60, seed => 1 + seed))
        {
            var exchanges = new LegExchanges(
                PricedDistances.ByIdleTime(NoWaitShops.DistancesOf(shop)),
                seed,
                () => false
            );
            var order = JobOrders.Identity(shop.JobCount);
            var before = shop.Evaluate(order).Ticks;
            exchanges.Adopt(order);
            for (var kick = 0; kick < 20; kick++, before = exchanges.Makespan, exchanges.Kick())
            {
                Assert.Equal(order, exchanges.Order.Order());
                Assert.Equal(shop.Evaluate(exchanges.Order).Ticks, exchanges.Makespan);
                Assert.True(exchanges.Makespan <= before);
            }
        }
    }

    [Fact]
    public void PatchingKeepsAWholeTripAndMakesAnOrderOfAnyOtherWishes()
    {
        foreach (var (seed, shop) in NoWaitShops.Suited(0, 100, seed => 1 + (seed % 30)))
        {
            var (distances, random) = (NoWaitShops.DistancesOf(shop), new SeededRandom(seed));
            var (costs, order) = (PricedDistances.ByIdleTime(distances), JobOrders.Identity(shop.JobCount));
            var trip = distances
                .StepsOf(order)
                .CountBy(step => step)
                .Select(it => new Succession(it.Key.From, it.Key.To, it.Value));
            Assert.Equal(shop.Evaluate(order), shop.Evaluate(Patching.Order(costs, trip, () => false)));

            var wishes = Vectors.Of(
                seed % 40,
                _ => new Succession(random.Below(distances.Count), random.Below(distances.Count), 2)
            );
            Assert.Equal(order, Patching.Order(costs, wishes, () => seed % 2 == 0).Order());
        }
    }
}
