using System.Numerics;

namespace FlowShopMip.Problems;

/// <summary>
/// How long downtime can put off operations that longest waits tie together. Once the calendars have settled, any that
/// waits a whole common cycle could start a cycle sooner. So a chain that has not fitted by then never will.
/// </summary>
internal sealed class Patience
{
    /// <summary>A longer cycle is not waited out, so that one job's timing takes bounded time.</summary>
    private const double MostRepeats = 20_000;
    private const double LongestAllowance = 1e15;

    private readonly Station[] machines;

    public Patience(Shop shop)
    {
        machines = shop.Machines;
        IsTied = new bool[machines.Length];
        foreach (var (index, machine) in shop.Uses(ShopFeatures.MaxWaits) ? machines.Index() : [])
        {
            for (var job = 0; job < shop.JobCount; job++)
            {
                if (machine.MaxWait[job] < Calendar.Never)
                {
                    IsTied[index] = true;
                    foreach (var next in shop.Stages.MachinesOf(shop.Stages.StageOf(machine.Next[job])))
                    {
                        IsTied[next] = true;
                    }
                }
            }
        }

        Calendar[] calendars =
        [
            .. machines.Where((_, index) => IsTied[index]).Select(it => it.Calendar).OfType<Calendar>(),
        ];
        Settled = calendars.Select(calendar => calendar.Settled).DefaultIfEmpty().Max();
        var affordable = Math.Min(LongestAllowance, MostRepeats / calendars.Sum(calendar => calendar.RepeatsPerTick));
        PerOperation = (long)Math.Min(CommonCycle(calendars), affordable);
    }

    /// <summary>For each machine, whether a longest wait leads to it or from it.</summary>
    public bool[] IsTied { get; }

    /// <summary>When the calendars of those machines have settled.</summary>
    public long Settled { get; }

    /// <summary>How long an operation on one of them is waited for. It is 0 where no downtime of theirs repeats.</summary>
    public long PerOperation { get; }

    /// <summary>When the last operation of a chain starts at the latest, and whether that is sure or only assumed.</summary>
    /// <param name="links">The chain's machines.</param>
    /// <param name="job">Its job.</param>
    /// <param name="starts">By machine, times before which its operations cannot start.</param>
    public (long Time, bool IsSure) LatestStart(ReadOnlySpan<int> links, int job, long[] starts)
    {
        int[] chain = [.. links];
        var cycle = CommonCycle(chain.Select(machine => machines[machine].Calendar).OfType<Calendar>());
        var each = Math.Min(cycle, PerOperation);
        var from = Math.Max(Settled, chain.Max(machine => starts[machine]));
        return (from + chain.Sum(it => each + machines[it].P[job] + machines[it].MinWait[job]), cycle == each);
    }

    /// <summary>0 if none repeats.</summary>
    public static long CommonCycle(IEnumerable<Calendar> calendars)
    {
        BigInteger common = 0;
        foreach (var cycle in calendars.Where(calendar => calendar.Repeats).Select(calendar => calendar.Cycle))
        {
            common =
                common == 0
                    ? cycle
                    : BigInteger.Min(Calendar.Never, common / BigInteger.GreatestCommonDivisor(common, cycle) * cycle);
        }

        return (long)common;
    }
}
