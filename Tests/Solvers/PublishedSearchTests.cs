namespace FlowShopMip.Tests;

public class PublishedSearchTests
{
    public static TheoryData<string> Problems =>
        Labels(catalog => catalog.Methods.Any(method => method.Name == "paper-bnb"));

    /// <summary>
    /// With all rules on, with each alone, and with none; and no heuristic's schedule to hide behind.
    /// </summary>
    internal static void AssertEverySelectionProves(Quantity optimum, Instance instance, object context = null)
    {
        var rules = FlowShop.Methods(instance).Single(method => method.Name == "paper-bnb").Rules;
        foreach (var off in rules.Select(rule => rules.Except([rule]).ToArray()).Append([]).Append([.. rules]))
        {
            AssertProves(
                optimum,
                instance,
                new()
                {
                    Method = "paper-bnb",
                    WarmStart = false,
                    DisabledRules = off,
                },
                $"{context} without {string.Join(',', off)}"
            );
        }
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void EverySelectionOfRulesEqualsEnumeration(string problem)
    {
        foreach (var (seed, instance, optimum) in Awkward(problem, 400))
        {
            AssertEverySelectionProves(optimum, instance, seed);
        }
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void EveryBoundIsValidAtEveryNode(string problem)
    {
        foreach (var (seed, instance, _) in Awkward(problem, 1500))
        {
            _ = instance switch
            {
                JobCountMaintenanceInstance counted => Walk(LiaoTsaiRules.Of(counted.Shop), seed),
                FlexibleMaintenanceInstance flexible => Walk(LeeKimBounds.Of(flexible.Shop), seed),
                _ => Walk(JafariRules.Of(((DeterioratingJobsInstance)instance).Shop), seed),
            };
        }
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void EachRuleCountsWhatItPrunes(string problem)
    {
        var rules = CatalogOf(problem).Find("paper-bnb", new()).Rules;
        Assert.All(
            rules,
            rule =>
                Assert.Contains(
                    Awkward(problem, 3000),
                    drawn =>
                    {
                        var pruned = FlowShop
                            .Solve(
                                drawn.Instance,
                                new()
                                {
                                    Method = "paper-bnb",
                                    WarmStart = drawn.Seed % 2 == 0,
                                    DisabledRules = [.. rules.Except([rule])],
                                }
                            )
                            .Pruned;
                        return Assert.Single(pruned).Key == rule && pruned[rule] > 0;
                    }
                )
        );
    }

    [Theory]
    [InlineData("flexible-maintenance", 30)]
    [InlineData("deteriorating-jobs", 70)]
    public void AStoppedSearchKeepsItsIncumbentAndAValidBound(string problem, int jobs)
    {
        var instance = Generated(problem, jobs, 1);
        var (stopped, optimum) = (
            FlowShop.Solve(instance, new() { Method = "paper-bnb", TimeLimit = TimeSpan.FromSeconds(0.3) }),
            FlowShop.Solve(instance).Objective.Value
        );
        Assert.Equal(SolveStatus.Feasible, stopped.Status);
        Assert.InRange(optimum, stopped.Bound.Value, stopped.Objective.Value);
    }

    internal static Cost Walk<TShop, TState>(PublishedRules<TShop, TState> rules, int seed)
        where TShop : struct, ISequencedShop<TState>
        where TState : struct
    {
        var unscheduled = JobSet.Full(rules.Shop.JobCount);
        return Best(rules.Shop.Start);

        Cost Best(TState state)
        {
            Cost? best = null;
            foreach (var job in unscheduled)
            {
                unscheduled.Flip(job);
                var cost = Best(rules.Shop.Append(state, job));
                unscheduled.Flip(job);
                best = best is null || cost < best.Value ? cost : best;
            }

            var invalid = best is null
                ? null
                : Array.Find(rules.Bounds, bound => bound.Test(state, unscheduled).Contradicts(best.Value));
            Assert.True(invalid is null, $"seed {seed}, {invalid?.Name}");
            return best ?? rules.Shop.CostOf(state);
        }
    }
}
