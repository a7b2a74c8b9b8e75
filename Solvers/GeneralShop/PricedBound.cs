using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>What the jobs that are left add at least, at the <see cref="TimePrices"/>. One serves one thread.</summary>
internal sealed class PricedBound(TimePrices prices)
{
    private readonly PricedMachine[] machines = prices.Machines;
    private readonly int[] jobs = new int[prices.JobCount];
    private readonly long[] dearest = new long[prices.JobCount];
    private int count;
    private int firstClock;
    private long firstSum;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter(JobSet left)
    {
        count = 0;
        firstClock = -1;
        foreach (var job in left)
        {
            jobs[count++] = job;
        }
    }

    /// <summary>With the jobs held back by the first machine's clock alone, which most states of a set share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Roughly(ReadOnlySpan<long> state)
    {
        if (Clock(state, 0) is var clock && clock != firstClock)
        {
            firstClock = clock;
            firstSum = 0;
            foreach (var job in jobs.AsSpan(0, count))
            {
                firstSum += machines[0].Least[(clock * jobs.Length) + job];
            }
        }

        return LessRefunds(firstSum, state);
    }

    /// <summary>With each job held back by the clock that costs it most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Closely(ReadOnlySpan<long> state)
    {
        var most = dearest.AsSpan(0, count);
        most.Clear();
        for (var index = 0; index < machines.Length; index++)
        {
            var row = machines[index].Least.AsSpan(Clock(state, index) * jobs.Length, jobs.Length);
            for (var k = 0; k < most.Length; k++)
            {
                most[k] = Branchless.Max(most[k], row[jobs[k]]);
            }
        }

        long sum = 0;
        foreach (var price in most)
        {
            sum += price;
        }

        return LessRefunds(sum, state);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Clock(ReadOnlySpan<long> state, int machine)
    {
        var clock = state[StateLayout.FirstClockSlot + machine];
        return (int)Math.Min(prices.Horizon, prices.Unit == 1 ? clock : clock / prices.Unit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LessRefunds(long sum, ReadOnlySpan<long> state)
    {
        for (var index = 0; index < machines.Length; index++)
        {
            sum -= machines[index].Refund(Clock(state, index));
        }

        return sum <= 0 ? 0 : (sum + TimePrices.Scale - 1) / TimePrices.Scale;
    }
}
