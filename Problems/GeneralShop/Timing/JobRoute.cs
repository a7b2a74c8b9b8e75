using System.Runtime.CompilerServices;

namespace FlowShopMip.Problems;

/// <summary>
/// The earliest starts of one job that keep its longest waits. Operations that such waits tie together are a chain. A
/// sweep forwards starts each as soon as it can, and one backwards puts off those that end too soon, until neither
/// moves any. Starts only rise, so the first that fit are the least. One route serves one thread.
/// </summary>
internal sealed class JobRoute(Shop shop)
{
    private readonly Station[] machines = shop.Machines;
    private readonly int[] chain = new int[shop.MachineCount];

    /// <summary>By machine. From a chain that never fits on, they are <see cref="Calendar.Never"/>.</summary>
    public long[] Starts { get; } = new long[shop.MachineCount];

    public long[] Ends { get; } = new long[shop.MachineCount];

    /// <summary>Times the job as the next after a state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle(ReadOnlySpan<long> state, int job, ReadOnlySpan<bool> stopsEarly)
    {
        for (var machine = shop.First[job]; machine != Station.NoMachine; machine = machines[machine].Next[job])
        {
            var (station, before) = (machines[machine], shop.States.Machine(state, machine));
            Starts[machine] = station.Ready(
                before,
                job,
                station.Stops(before.Wear, job, !stopsEarly.IsEmpty && stopsEarly[machine])
            );
        }

        Settle(job);
    }

    /// <summary>Times the job as if it had the shop to itself.</summary>
    public void SettleAlone(int job)
    {
        for (var machine = 0; machine < machines.Length; machine++)
        {
            Starts[machine] = machines[machine].Ready(MachineState.Fresh, job, stops: false);
        }

        Settle(job);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(int job)
    {
        var (arrival, count) = (shop.Release[job], 0);
        for (var machine = shop.First[job]; machine != Station.NoMachine; machine = machines[machine].Next[job])
        {
            chain[count++] = machine;
            if (machines[machine].MaxWait[job] >= Calendar.Never)
            {
                SettleChain(chain.AsSpan(0, count), job, arrival);
                arrival = Ends[machine] + machines[machine].MinWait[job];
                count = 0;
            }
        }
    }

    /// <summary>Times one chain, whose <see cref="Starts"/> say when its machines are ready.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SettleChain(ReadOnlySpan<int> links, int job, long arrival)
    {
        const int RoundsWithoutLimit = 3;

        var (last, limit) = (links[^1], (Time: Calendar.Never, IsSure: true));
        for (var round = 1; ; round++)
        {
            Forwards(links, job, arrival);
            if (Ends[last] >= Calendar.Never || Starts[last] > limit.Time)
            {
                GiveUp(links, limit.IsSure || Ends[last] >= Calendar.Never);
                return;
            }

            if (!Backwards(links, job))
            {
                return;
            }

            limit = round == RoundsWithoutLimit ? shop.Patience.LatestStart(links, job, Starts) : limit;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Forwards(ReadOnlySpan<int> links, int job, long arrival)
    {
        foreach (var machine in links)
        {
            var station = machines[machine];
            Ends[machine] = station.OperationEnd(Math.Max(arrival, Starts[machine]), job);
            Starts[machine] =
                Ends[machine] >= Calendar.Never ? Calendar.Never : station.OperationStart(Ends[machine], job);
            arrival = Ends[machine] + station.MinWait[job];
        }
    }

    /// <summary>Says whether it put off any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Backwards(ReadOnlySpan<int> links, int job)
    {
        var moved = false;
        for (var link = links.Length - 2; link >= 0; link--)
        {
            var station = machines[links[link]];
            if (
                Starts[links[link + 1]] - station.MaxWait[job] - station.P[job] is var start
                && start > Starts[links[link]]
            )
            {
                Starts[links[link]] = start;
                moved = true;
            }
        }

        return moved;
    }

    private void GiveUp(ReadOnlySpan<int> links, bool isSure)
    {
        if (!isSure)
        {
            throw new InputException(
                null,
                $"machines {links[0] + 1} to {links[^1] + 1}, downtime",
                "its repeats meet too rarely to tell whether a job ever gets through within its longest waits; "
                    + "use fewer or rounder periods."
            );
        }

        foreach (var machine in links)
        {
            Starts[machine] = Ends[machine] = Calendar.Never;
        }
    }
}
