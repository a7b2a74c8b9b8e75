using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>What the jobs' routes say before any order is known. Jobs, machines and positions count from 0.</summary>
internal static class Routes
{
    public static int SkipCount(this Station machine) => machine.P.Length - machine.VisitorCount;

    public static int[] Visitors(this Station machine) =>
        [.. Enumerable.Range(0, machine.P.Length).Where(job => machine.Visits[job])];

    /// <summary>The fewest jobs that the machine has taken before a position.</summary>
    public static int FewestBefore(this Station machine, int position) => Math.Max(0, position - machine.SkipCount());

    /// <summary>Whether some order has a stop just before the position.</summary>
    public static bool MayStopBefore(this Station machine, int position)
    {
        var most = Math.Min(position, machine.VisitorCount - 1);
        var lastDue = machine.ChoosesStops ? most : most - (most % machine.StopEvery);
        return lastDue > 0 && lastDue >= machine.FewestBefore(position);
    }

    /// <summary>Whether downtime may interrupt the job's operation, whose start is then not its end less its length.</summary>
    public static bool MaySplit(this Station machine, int job) =>
        machine.Calendar is { Resumes: true } && machine.P[job] > 0 && machine.MaxWait[job] == Calendar.Never;

    /// <summary>The machines that a job visits.</summary>
    public static IEnumerable<int> RouteOf(this Shop shop, int job)
    {
        for (var i = shop.First[job]; i != Station.NoMachine; i = shop.Machines[i].Next[job])
        {
            yield return i;
        }
    }

    /// <summary>The job's least wait before a machine. It is 0 at its first, and at one that it skips.</summary>
    public static long WaitBefore(this Shop shop, int job, int machine) =>
        shop.Uses(ShopFeatures.MinWaits) && Array.Find(shop.Machines, it => it.Next[job] == machine) is { } previous
            ? previous.MinWait[job]
            : 0;

    /// <summary>The soonest that a job can start on a machine which it visits, if nothing else holds it up.</summary>
    public static long Head(this Shop shop, int job, int machine) =>
        shop.Release[job] + shop.Machines[..machine].Sum(it => it.P[job] + it.MinWait[job]);

    /// <summary>The least time from a job's end on a machine which it visits to the end of its last operation.</summary>
    public static long Tail(this Shop shop, int job, int machine) =>
        shop.Machines[machine..].Sum(it => it.P[job] + it.MinWait[job]) - shop.Machines[machine].P[job];
}
