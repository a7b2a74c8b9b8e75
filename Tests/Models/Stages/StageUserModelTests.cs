using FlowShopMip.Models;
using static FlowShopMip.Tests.Hybrids;
using static FlowShopMip.Tests.Shops;

namespace FlowShopMip.Tests;

public class StageUserModelTests
{
    public static TheoryData<string, Backend> Models => ShopModelTests.Models;

    [Theory]
    [MemberData(nameof(Models))]
    public void AUsersRowsEqualTheShopsOwnRules(string method, Backend backend) =>
        SweepRules(method, backend, 20 + (3 * (int)backend), method == "interval-cp" ? 10 : 3);

    [Theory]
    [Trait("Needs", "Minutes")]
    [MemberData(nameof(Models))]
    public void AUsersRowsEqualTheShopsOwnRulesOnDozensOfShops(string method, Backend backend) =>
        SweepRules(method, backend, 100 + (15 * (int)backend), method == "interval-cp" ? 60 : 15);

    [Fact]
    public void AUserCanTellLikeMachinesAndEqualJobsApart()
    {
        var shop = Of("4,1 4,1 2,1", 2, 1);
        using var linear = MipModel.Strong(shop);
        linear.Add(linear.RunsOn("J1", 2) + linear.RunsOn("J2", 2) == 2);
        linear.Add(linear.EndOf("J2") <= linear.StartOf("J1", 2));
        AssertSettles(9m, FlowShop.SolveModel(linear), "linear");
        Assert.Equal(
            [1, 0, 1],
            new[] { ("J1", 2), ("J1", 1), ("J1", 3) }.Select(it => linear.ValueOf(linear.RunsOn(it.Item1, it.Item2)))
        );

        var native = HybridIntervalModel.Build(shop);
        native.Model.AddBoolAnd([native.RunsOn("J1", 2), native.RunsOn("J2", 2), native.RunsOn("J2", 3)]);
        native.Model.Add(native.EndOf("J2") <= native.StartOf("J1", 2));
        var result = FlowShop.SolveIntervalModel(native);
        AssertSettles(9m, result, "native");
        Assert.Equal(
            ["J2", "J1"],
            result.Schedule.Entries.Where(it => it.Machine == 2).OrderBy(it => it.Start).Select(it => it.Job)
        );
    }

    [Fact]
    public void TheManualsExampleHasItsMakespans()
    {
        var shop = new HybridFlowShopInstance(
            [new("main", [40, 12]), new("power", [25, 10]), new("panel", [30, 15])],
            [ShopStage.Of("Place", 2), new("Solder")]
        );
        using var model = MipModel.Strong(shop);
        AssertSettles(Enumerate(shop), FlowShop.SolveModel(model), "free");
        model.Add(model.RunsOn("main", 1) == model.RunsOn("power", 1));
        model.Add(model.StartOf("panel", 2) >= model.EndOf("main", 2));
        Assert.Contains(
            $"Makespan {FlowShop.SolveModel(model).Objective}, where it was {Enumerate(shop)}",
            File.ReadAllText(Path.Combine(Root, "docs", "models.md"))
        );
    }

    [Fact]
    public void AJobCannotBeMadeToRunWhereItIsBarred()
    {
        var shop = Of("3,-,2 1,1,-", 2, 1);
        using var linear = MipModel.Strong(shop);
        linear.Add(linear.RunsOn("J1", 2) + linear.RunsOn("J2", 3) >= 1);
        AssertSettles(null, FlowShop.SolveModel(linear), "linear");
        var native = HybridIntervalModel.Build(shop);
        native.Model.AddBoolOr([native.RunsOn("J1", 2), native.RunsOn("J2", 3)]);
        AssertSettles(null, FlowShop.SolveIntervalModel(native), "native");
    }

    [Fact]
    public void ObjectivesOfOnesOwnMayCountMachinesAndRewardWaiting()
    {
        ShopJob[] jobs = [.. Jobs("3,2 3,2 3,2").Select(job => job with { Due = 8 })];
        var shop = new HybridFlowShopInstance(jobs, [ShopStage.Of(null, 2), ShopStage.Of(null, 2)]);
        using var linear = MipModel.Strong(shop);
        linear.Add(linear.Makespan <= 500);
        linear.Minimize(Expressions.Sum(shop.JobIds.Select(id => (10 * linear.IsLate(id)) + linear.RunsOn(id, 2))));
        linear.ThenMaximize(linear.EndOf("J1", 1));
        Assert.Equal([1m, 6m], FlowShop.SolveModel(linear).Objectives.Select(it => it.Value.Value.ToDecimal()));
        linear.Maximize(linear.TardinessOf("J2"));
        AssertSettles(492m, FlowShop.SolveModel(linear), "linear");

        var native = HybridIntervalModel.Build(shop);
        native.Model.Add(native.Makespan <= 500);
        native.Model.AddBoolAnd([native.IsLate("J1").Not()]);
        native.Maximize(native.TardinessOf("J2") + native.EndOf("J1", 1));
        AssertSettles(498m, FlowShop.SolveIntervalModel(native), "native");
    }

    [Fact]
    public void TheIntervalModelSpeaksOfStops()
    {
        var shop = new HybridFlowShopInstance(
            Jobs("2,1 2,1"),
            [ShopStage.Of(null, 2, new() { Maintenance = new StopsByWork(100, 3) }), new()]
        );
        var model = HybridIntervalModel.Build(shop);
        model.Model.AddBoolOr([model.StopsBefore("J1", 2)]);
        var result = FlowShop.SolveIntervalModel(model);
        AssertSettles(8m, result, "stop");
        Assert.Equal(2, Assert.Single(result.Schedule.Entries, entry => entry.Kind == EntryKind.Maintenance).Machine);
        Assert.Throws<NotSupportedException>(() => model.StopsBefore("J1", 3));
    }

    [Fact]
    public void AccessorsWithoutAMeaningSayWhy()
    {
        var shop = Of("1,- 2,3", 2, 1);
        using var model = MipModel.Strong(shop);
        Func<object>[] positional =
        [
            () => model.IsAt("J1", 1),
            () => model.PositionOf("J1"),
            () => model.EndAt(1, 1),
            () => model.StopsAfter(1),
        ];
        Assert.All(
            positional,
            ask => Assert.Contains("its own order", Assert.Throws<NotSupportedException>(ask).Message)
        );
        Assert.Contains("skips stage 2", Assert.Throws<NotSupportedException>(() => model.EndOf("J1", 2)).Message);
        Assert.Throws<NotSupportedException>(() => HybridIntervalModel.Build(shop).StartOf("J1", 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => model.StartOf("J2", 3));
        Assert.Throws<ArgumentOutOfRangeException>(() => model.RunsOn("J2", 4));
        AssertRefused(() => MipModel.Paper(shop), "strong model");
        using var line = MipModel.Strong(new FlowShopInstance(Jobs("1,2")));
        Assert.Throws<NotSupportedException>(() => line.RunsOn("J1", 1));
    }

    // Rows bar a job from machines, release it and make it wait, often past the horizon. Fields can say the same.
    private static void SweepRules(string method, Backend backend, int first, int count)
    {
        foreach (var (seed, shop, _) in Hybrids.Drawn(first, count).Where(drawn => drawn.Shop.Infeasibility is null))
        {
            var rules = new Rules(shop, new(seed));
            var ruled = rules.AsFields();
            var optimum = Value(ruled, Enumeration.Optimum(ruled));
            var options = new SolveOptions { WarmStart = seed % 2 == 0, Threads = 1 };
            var result = method == "interval-cp" ? rules.SolveNative(options) : rules.SolveLinear(backend, options);
            var context =
                $"seed {seed}: {result.Status} {result.Objective} for {optimum}. {string.Join(' ', result.Notes)}";
            Assert.True(result.Status == (optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal), context);
            Assert.True(optimum is null || ruled.Check(result.Schedule).Objective == optimum, context);
        }
    }

    private sealed class Rules
    {
        private readonly HybridFlowShopInstance shop;
        private readonly List<(int Job, int Machine)> bans = [];
        private readonly Dictionary<int, decimal> releases = [];
        private readonly Dictionary<(int Job, int Stage), decimal> waits = [];

        public Rules(HybridFlowShopInstance shop, SeededRandom random)
        {
            this.shop = shop;
            decimal Delay() =>
                decimal.Ceiling(shop.Scale.ToTime(random.Below(2) == 0 ? random.Below(8) : random.Below(200)));
            foreach (var (j, job) in shop.Jobs.Index())
            {
                if (random.Below(3) == 0)
                {
                    releases[j] = decimal.Ceiling(job.Release) + Delay();
                }

                foreach (var stage in Enumerable.Range(0, shop.Layout.Count).Where(it => shop.Shop.Visits(j, it)))
                {
                    var able = Array.FindAll(shop.Layout.MachinesOf(stage), job.Visits);
                    var (kept, station) = (able[random.Below(able.Length)], shop.Shop.Machines[able[0]]);
                    bans.AddRange(able.Where(i => i != kept && random.Below(2) == 0).Select(i => (j, i)));
                    if (
                        station.Next[j] != Station.NoMachine
                        && station.MaxWait[j] == Calendar.Never
                        && random.Below(5) == 0
                    )
                    {
                        waits[(j, stage)] = decimal.Ceiling(shop.Scale.ToTime(station.MinWait[j])) + Delay();
                    }
                }
            }
        }

        public HybridFlowShopInstance AsFields() => new([.. shop.Jobs.Select(Ruled)], shop.Stages, shop.Objective);

        public SolveResult SolveLinear(Backend backend, SolveOptions options)
        {
            using var model = MipModel.Strong(shop, backend);
            bans.ForEach(ban => model.Add(model.RunsOn(shop.JobIds[ban.Job], ban.Machine + 1) == 0));
            foreach (var (id, before, stage, time) in Delays())
            {
                model.Add(
                    model.StartOf(id, stage) >= (before > 0 ? model.EndOf(id, before) : Expressions.Zero) + (double)time
                );
            }

            return FlowShop.SolveModel(model, options);
        }

        public SolveResult SolveNative(SolveOptions options)
        {
            var model = HybridIntervalModel.Build(shop);
            model.Model.AddBoolAnd([.. bans.Select(ban => model.RunsOn(shop.JobIds[ban.Job], ban.Machine + 1).Not())]);
            foreach (var (id, before, stage, time) in Delays())
            {
                var start = model.StartOf(id, stage);
                model.Model.Add(
                    (before > 0 ? start - model.EndOf(id, before) : start) >= (long)(time / model.TimeStep)
                );
            }

            return FlowShop.SolveIntervalModel(model, options);
        }

        /// <summary>With stages from 1, and 0 before a release.</summary>
        private IEnumerable<(string Id, int Before, int Stage, decimal Time)> Delays() =>
            releases
                .Select(it => (Job: it.Key, Stage: -1, Time: it.Value))
                .Concat(waits.Select(it => (it.Key.Job, it.Key.Stage, Time: it.Value)))
                .Select(it => (shop.JobIds[it.Job], it.Stage + 1, shop.Shop.NextStage(it.Job, it.Stage) + 1, it.Time));

        private ShopJob Ruled(ShopJob job, int j)
        {
            var skips = Vectors.Of(shop.MachineCount, i => !job.Visits(i) || bans.Contains((j, i)));
            return job with
            {
                P = [.. job.P.Select((p, i) => skips[i] ? 0 : p)],
                Setup = job.Setup?.Select((setup, i) => skips[i] ? 0 : setup).ToArray(),
                Skips = skips,
                Release = releases.GetValueOrDefault(j, job.Release),
                MinWait = Vectors.Of(
                    shop.MachineCount,
                    i => waits.TryGetValue((j, shop.Layout.StageOf(i)), out var wait) ? wait : job.MinWait?[i]
                ),
            };
        }
    }
}
