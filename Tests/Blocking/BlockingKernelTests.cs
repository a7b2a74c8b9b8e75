using System.Numerics;
using System.Runtime.InteropServices;
using FlowShopMip.Heuristics;
using static FlowShopMip.Tests.BlockingShops;

namespace FlowShopMip.Tests;

public class BlockingKernelTests
{
    [Fact]
    public void OnlyAMakespanWithNoRoomAnywhereAndNothingElseFits()
    {
        var shop = Draw(1, jobs: 4, machines: 3);
        var (full, roomy) = (shop.Machines[0], new ShopMachine());
        FlowShopInstance[] others =
        [
            new(shop.Jobs),
            new(shop.Jobs, [full, roomy, full]),
            new(shop.Jobs, [full, full with { Buffer = 1 }, full]),
            new(shop.Jobs, [full, full with { MinWait = 1 }, full]),
            new(shop.Jobs, shop.Machines, objective: Objective.TotalFlowTime),
            new([.. shop.Jobs.Select(job => job with { Release = 1 })], shop.Machines),
        ];
        Assert.True(BlockingShop.Fits(shop.Shop));
        Assert.True(BlockingShop.Fits(new FlowShopInstance(shop.Jobs, [full, full, roomy]).Shop));
        Assert.DoesNotContain(others, other => BlockingShop.Fits(other.Shop));
    }

    [Fact]
    public void TheVectorStepFromBothEndsAgreesWithTheGeneralTimingInAnyLanes()
    {
        foreach (var shop in Tiny.Select(tiny => tiny.Shop).Append(Draw(1, jobs: 30, machines: 200)))
        {
            var check = new StepCheck(shop);
            Assert.All(Registers, bits => Assert.True(LaneChoice.Use(check, new PlainTimes(shop.Shop).Largest, bits)));
        }
    }

    [Fact]
    public void NoMakespanExceedsWhatTheLanesAreChosenFor()
    {
        // The longest path takes two operations of each long job, which it cannot without blocking.
        var shop = Of(Vectors.Of(40, job => Vectors.Of(3, _ => job % 2 * 9m)));
        Assert.All(
            Tiny.Select(tiny => tiny.Shop).Append(shop),
            each =>
                Assert.InRange(
                    each.Evaluate(JobOrders.Identity(each.JobCount)).Ticks,
                    0,
                    new PlainTimes(each.Shop).Largest
                )
        );
    }

    [Fact]
    public void ReinsertionsWithBlockingFindThePlaceThatTimingEveryPlaceFinds()
    {
        long[] scales = [1, 10_001, 1_000_000_007];
        for (var seed = 0; seed < 108; seed++)
        {
            var shop = Draw(seed, jobs: 1 + (seed % 23), machines: 2 + (seed % 7), scales[seed / 2 % 3]);
            PlainShopTests.AssertFindsBestPlaces(
                shop,
                new MakespanReinsertions(new(shop.Shop)).New(Registers[seed / 6 % 3]),
                seed
            );
        }
    }

    [Fact]
    public void AccelerationChangesNoInsertionOfNehWithBlocking()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var shop = Draw(seed, jobs: 12, machines: 2 + (seed % 5)).Shop;
            Assert.Equal(Neh.Order(shop, Neh.Timed(shop, default), default), Neh.Order(shop, default));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ABlockingBeamFromEitherEndBeatsNehAndGainsByItsLessons(bool isFromBack)
    {
        var (untaught, taught) = (0L, 0L);
        for (var seed = 1; seed < 16; seed += 2)
        {
            var shop = Draw(seed, jobs: 83, machines: 5);
            var beam = new BlockingBeam(new(shop.Shop), isFromBack);
            int[] Search(int width) => beam.Search(width, long.MaxValue, () => false);
            var order = Search(50);
            Assert.Equal(JobOrders.Identity(shop.JobCount), order.Order());
            Assert.True(shop.Evaluate(order) < shop.Evaluate(Neh.Order(shop.Shop, default)));
            for (var lesson = 0; lesson < 100; lesson++)
            {
                beam.LearnFrom(Search(4));
            }

            untaught += shop.Evaluate(order).Ticks;
            taught += shop.Evaluate(Search(50)).Ticks;
        }

        Assert.True(taught < untaught);
    }

    /// <summary>Splits an order at every place, and joins its front to its back.</summary>
    private sealed class StepCheck(FlowShopInstance shop) : ILaneUser<bool>
    {
        public bool With<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
        {
            var (times, order) = (new PlainTimes(shop.Shop), JobOrders.Identity(shop.JobCount));
            var (front, back) = (new ClockRows<TLanes, T>(times), new ClockRows<TLanes, T>(times.Mirrored()));
            var makespan = shop.Evaluate(order).Ticks;
            bool EndsBy(int split, long time)
            {
                var needs = new TLanes[front.Length];
                front.Mirror(ref After(back, Enumerable.Reverse(order[split..]))[0], ref needs[0]);
                return front.EndBy(
                    ref After(front, order[..split])[0],
                    ref needs[0],
                    TLanes.All(T.CreateChecked(time))
                );
            }

            return front.Makespan(ref After(front, order)[0]) == makespan
                && order.All(split => EndsBy(split, makespan) && (makespan == 0 || !EndsBy(split, makespan - 1)));

            static TLanes[] After(ClockRows<TLanes, T> clocks, IEnumerable<int> jobs) =>
                jobs.Aggregate(
                    new TLanes[clocks.Length + 1],
                    (row, job) =>
                    {
                        // What follows a row must not matter.
                        var next = new TLanes[row.Length];
                        MemoryMarshal.AsBytes(row.AsSpan(clocks.Length)).Fill(0x7F);
                        clocks.Append(ref row[0], job, ref next[0]);
                        return next;
                    }
                );
        }
    }
}
