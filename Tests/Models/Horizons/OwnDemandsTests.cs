using FlowShopMip.Models;

namespace FlowShopMip.Tests;

/// <summary>
/// A result is right if its schedule obeys the rows and has its value, and no enumerated schedule is below its bound.
/// </summary>
public class OwnDemandsTests
{
    public static TheoryData<Backend?> Backends => [null, .. Enum.GetValues<Backend>()];

    [Theory]
    [MemberData(nameof(Backends))]
    public void RowsAndObjectivesThatCallForWaitingEqualEnumeration(Backend? backend) =>
        Sweep(backend, first: 25 * ((int?)backend ?? 4), count: 8);

    [Theory]
    [Trait("Needs", "Minutes")]
    [MemberData(nameof(Backends))]
    public void HundredsOfRowsAndObjectivesThatCallForWaitingEqualEnumeration(Backend? backend) =>
        Sweep(backend, first: 1000 * (1 + ((int?)backend ?? 4)), count: 250);

    [Theory]
    [MemberData(nameof(Backends))]
    public void RowsAndObjectivesOnALineEqualEnumeration(Backend? backend) =>
        Sweep(backend, first: 10 * ((int?)backend ?? 4), count: 10, isLine: true);

    [Theory]
    [Trait("Needs", "Minutes")]
    [MemberData(nameof(Backends))]
    public void HundredsOfRowsAndObjectivesOnALineEqualEnumeration(Backend? backend) =>
        Sweep(backend, first: 1000 * (1 + ((int?)backend ?? 4)), count: 200, isLine: true);

    /// <param name="backend">Null for the interval model.</param>
    /// <param name="first">The first seed.</param>
    /// <param name="count">The number of seeds.</param>
    /// <param name="isLine">Whether the shops get skips, waits and blocking.</param>
    internal static void Sweep(Backend? backend, int first, int count, bool isLine = false)
    {
        foreach (var seed in Enumerable.Range(first, count))
        {
            var demands = new OwnDemands(seed, isWhole: backend is null, isLine);
            var options = new SolveOptions { WarmStart = seed % 2 == 0, Threads = 1 };
            using var linear = backend is { } chosen ? demands.AddTo(MipModel.Strong(demands.Shop, chosen)) : null;
            var result = linear is null
                ? FlowShop.SolveIntervalModel(demands.AddTo(ShopIntervalModel.Build(demands.Shop)), options)
                : FlowShop.SolveModel(linear, options);
            var best = Enumerated(demands);
            var context =
                $"seed {seed}, {demands}: {result.Status} {result.Objective}, bound {result.Bound}, for "
                + $"{best?[0]}. {string.Join(' ', result.Notes)}";
            Assert.True(!demands.IsRegular || result.Status is SolveStatus.Optimal or SolveStatus.Infeasible, context);
            if (result.Schedule is not null)
            {
                AssertIsReal(demands, result, context);
            }

            if (best is not null)
            {
                AssertIsNotBeaten(result, best, context);
                Assert.True(linear is null || FlowShop.SolveRelaxation(linear).Value <= best[0] + 1e-6, context);
            }
        }
    }

    private static void AssertIsReal(OwnDemands demands, SolveResult result, string context)
    {
        var shop = demands.Shop;
        var times = new OperationTimes(
            new double[shop.JobCount, shop.MachineCount],
            new double[shop.JobCount, shop.MachineCount]
        );
        foreach (
            var parts in result
                .Schedule.Entries.Where(it => it.Kind == EntryKind.Operation)
                .GroupBy(it => (Job: shop.IndexOf(it.Job).Value, it.Machine))
        )
        {
            Assert.True(parts.Count() == 1 || parts.All(part => part.End > part.Start), context);
            times.Start[parts.Key.Job, parts.Key.Machine - 1] = parts.Min(part => part.Start).ToDouble();
            times.End[parts.Key.Job, parts.Key.Machine - 1] = parts.Max(part => part.End).ToDouble();
        }

        Assert.True(demands.Allows(times), context);
        Assert.True(Math.Abs(demands.Goals[0].Read(times) - result.Objective.Value.ToDouble()) < 1e-5, context);
    }

    private static void AssertIsNotBeaten(SolveResult result, double[] best, string context)
    {
        Assert.True(result.Status != SolveStatus.Infeasible, context);
        Assert.False(result.Bound?.ToDouble() > best[0] + 1e-9, context);
        if (result.Objectives is [{ Value: { } value }, { Bound: { } opposite }] && value.ToDouble() >= best[0])
        {
            Assert.True(-opposite.ToDouble() <= best[1] + 1e-9, $"{-opposite.ToDouble()} for {best[1]}, {context}");
        }
    }

    /// <summary>The best values of the schedules that end within about two of the latest dates.</summary>
    private static double[] Enumerated(OwnDemands demands)
    {
        var reach = demands.Shop.JobCount * demands.Shop.MachineCount > 3 ? 1.8 : 2.5;
        (double, double)? best = null;
        new SteppedSchedules(demands.Shop, demands.Step, (int)(reach * OwnDemands.LatestDate / demands.Step)).Visit(
            times =>
            {
                if (
                    demands.Allows(times)
                    && (demands.Goals[0].Read(times), demands.Goals[^1].Read(times)) is var values
                    && values.CompareTo(best ?? (double.MaxValue, 0)) < 0
                )
                {
                    best = values;
                }
            }
        );
        return best is var (first, second) ? [first, second] : null;
    }
}
