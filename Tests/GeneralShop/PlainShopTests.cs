using FlowShopMip.Heuristics;
using static FlowShopMip.Tests.Shops;

namespace FlowShopMip.Tests;

public class PlainShopTests
{
    private static readonly int[] Registers = [0, 128, 256];

    // For lanes of 16 bits, 32 bits, and none.
    private static readonly long[] Scales = [1, 1001, 100_000_007];

    [Fact]
    public void TheTwoEndedTreeEqualsEnumerationInAnyLanes()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var shop = Plain(seed, jobs: 1 + (seed % 7), Scales[seed / 9 % 3]);
            var run = new SolveRun(shop, new(), new(shop));
            var optimum = Enumeration.Optimum(shop);
            var trees = new TwoEndedTree(new(shop.Shop), run);
            Assert.True(
                ExactSearch.Pass(
                    run,
                    _ => trees.New(Registers[seed / 3 % 3]),
                    seed % 4 == 0 ? long.MaxValue : optimum.Ticks + 1
                )
            );
            Assert.Equal(optimum, run.Standing.Cost);
        }
    }

    [Fact]
    public void ThreadsThatShareTheTwoEndedTreeFindWhatOneThreadFinds()
    {
        for (var seed = 1; seed < 24; seed += 2)
        {
            var shop = Plain(seed, jobs: 12, Scales[seed % 3], machines: 12);
            var alone = new SolveRun(shop, new() { Threads = 1 }, new(shop));
            Assert.True(ExactSearch.Pass(alone, _ => new TwoEndedTree(new(shop.Shop), alone).New(0)));

            var run = new SolveRun(shop, new() { Threads = 2 + (seed % 3) }, new(shop));
            var trees = new TwoEndedTree(new(shop.Shop), run);
            Assert.True(WatchedTrees.PassIsShared(run, _ => trees.New(Registers[seed / 3 % 3])), $"seed {seed}");
            Assert.Equal((true, alone.Standing.Cost), (run.Standing.IsProved, run.Standing.Cost));
        }
    }

    [Fact]
    public void TheScalarPathAndTheVectorsGiveTheSameBounds()
    {
        var compared = 0;
        for (var seed = 0; seed < 90; seed++)
        {
            var shop = Plain(
                seed,
                jobs: 2 + seed,
                Scales[seed % 2 == 0 ? 0 : seed / 2 % 2],
                machines: 1 + (seed * 7 % 35)
            );
            var maker = new TwoEndedTree(new(shop.Shop), new(shop, new(), new(shop)));
            var trees = Array.ConvertAll(Registers, maker.New);
            var (random, cutoff) = (new SeededRandom(seed), shop.Evaluate(JobOrders.Identity(shop.JobCount)).Ticks + 1);
            while (Array.ConvertAll(trees, tree => Children(tree, cutoff)) is [[_, ..] scalar, var narrow, var wide])
            {
                Assert.Equal(scalar, narrow);
                Assert.Equal(scalar, wide);
                compared += scalar.Length;
                var move = scalar[random.Below(scalar.Length)].Move;
                Array.ForEach(trees, tree => tree.Push(move));
            }
        }

        Assert.True(compared > 10_000);
    }

    [Theory]
    [InlineData(65_000)]
    [InlineData(4_294_900_000)]
    public void TimesThatJustFitTheirLanesDoNotOverflow(long largest)
    {
        for (var seed = 1; seed < 40; seed += 2)
        {
            var shop = Plain(seed, jobs: 6, largest / new PlainTimes(Plain(seed, jobs: 6).Shop).Largest);
            var run = new SolveRun(shop, new(), new(shop));
            Assert.True(ExactSearch.Pass(run, _ => new TwoEndedTree(new(shop.Shop), run).New(256)));
            Assert.Equal(Enumeration.Optimum(shop), run.Standing.Cost);
        }
    }

    [Fact]
    public void ReinsertionsFindThePlaceThatTimingEveryPlaceFinds()
    {
        for (var seed = 0; seed < 120; seed++)
        {
            var (random, jobs) = (new SeededRandom(seed), 1 + (seed % 23));
            var shop = Plain(seed, jobs, seed % 4 == 3 ? 1 : Scales[seed / 4 % 3]);
            var kernel = new MakespanReinsertions(new(shop.Shop)).New(Registers[seed % 4 % 3]);
            if (seed % 4 == 3)
            {
                shop = new(
                    [.. shop.Jobs.Select(job => job with { Due = random.Below(600), Weight = random.Below(4) })],
                    objective: seed % 8 == 3 ? Objective.TotalTardiness : Objective.TotalFlowTime
                );
                kernel = new TotalReinsertions(new(shop.Shop), shop.Shop.Goal);
            }

            AssertFindsBestPlaces(shop, kernel, seed);
        }
    }

    [Fact]
    public void TheShortlistKeepsTheLeastScores()
    {
        var random = new SeededRandom(1);
        for (var size = 1; size < 40; size++)
        {
            var (list, scores) = (
                new Shortlist(size),
                Vectors.Of(random.Below(200), _ => (random.Below(60) - 30) / 4f)
            );
            foreach (var (item, score) in scores.Index().Where(offer => offer.Item < list.Threshold))
            {
                list.Add(score, (uint)item);
            }

            Assert.Equal(scores.Order().Take(size), list.Take().ToArray().Select(entry => scores[(int)entry]).Order());
        }
    }

    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.TotalFlowTime)]
    public void BeamsAndIteratedGreedyBeatNeh(Objective objective)
    {
        for (var seed = 1; seed < 10; seed += 2)
        {
            var shop = Plain(seed, jobs: 43, machines: 12, objective: objective);
            var (times, neh) = (new PlainTimes(shop.Shop), Neh.Order(shop.Shop, default));
            Beam beam = objective == Objective.Makespan ? new MakespanBeam(times, 0.02) : new FlowTimeBeam(times, 1);
            var beamed = beam.Search(width: 200, long.MaxValue, () => false);
            var (improved, checks) = (neh, 0);
            var greedy = new IteratedGreedy(
                objective == Objective.Makespan
                    ? new MakespanReinsertions(times).New(256)
                    : new TotalReinsertions(times, shop.Shop.Goal),
                shop.JobCount,
                seed,
                order => improved = [.. order]
            );
            greedy.Adopt(neh, shop.Evaluate(neh).Ticks);
            greedy.Run(() => ++checks > 2000);
            Assert.All(
                [beamed, improved],
                order =>
                    Assert.True(order.Order().SequenceEqual(neh.Order()) && shop.Evaluate(order) < shop.Evaluate(neh))
            );
            Assert.Null(beam.Search(width: 200, long.MaxValue, () => true));
        }
    }

    [Fact]
    public void ARisingCeilingEndsAtTheOptimum()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var shop = Plain(seed, jobs: 7, Scales[seed % 3]);
            var run = new SolveRun(shop, new(), new(shop));
            Starts.Quick(run);
            RisingCeiling.Paced(_ => new TwoEndedTree(new(shop.Shop), run).New(256)).Raise(run);
            Assert.Equal((true, Enumeration.Optimum(shop)), (run.Standing.IsProved, run.Standing.Cost.Value));
        }
    }

    internal static void AssertFindsBestPlaces(FlowShopInstance shop, IReinsertions kernel, int seed)
    {
        var (random, jobs) = (new SeededRandom(seed), shop.JobCount);
        var order = JobOrders.Identity(jobs);
        random.Shuffle(order.AsSpan());
        var moves = Vectors.Of(Math.Min(jobs, kernel.Count), _ => new Reinsertion(random.Below(jobs), 0, 0));
        kernel.Find(order, moves, prefersLast: seed % 3 == 0);
        foreach (var move in moves)
        {
            var costs = Vectors.Of(
                jobs,
                place =>
                {
                    int[] moved = [.. order];
                    JobOrders.Move(moved, move.From, place);
                    return shop.Evaluate(moved).Ticks;
                }
            );
            Assert.Equal(
                move with
                {
                    To = seed % 3 == 0 ? Array.LastIndexOf(costs, costs.Min()) : Array.IndexOf(costs, costs.Min()),
                    Cost = costs.Min(),
                },
                move
            );
        }
    }

    private static Branch[] Children(ISearchTree tree, long cutoff)
    {
        var branches = new BranchList();
        tree.Expand(cutoff, branches);
        branches.SortFrom(0);
        return Vectors.Of(branches.Count, index => branches[index]);
    }
}
