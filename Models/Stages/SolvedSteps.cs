using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>What the hybrid shop's models share in turning their choices into plans.</summary>
internal static class SolvedSteps
{
    /// <summary>Whether the machine may have to make a stop that takes time.</summary>
    public static bool LosesTimeToStops(this Station machine) =>
        machine.StopLength > 0 && (machine.ChoosesStops ? machine.P.Sum() > machine.WorkLimit : machine.MostStops > 0);

    /// <summary>Whether a job's turn depends on which job came just before.</summary>
    public static bool NeedsSuccessions(this Station machine) =>
        machine.Changeovers is not null || machine.LosesTimeToStops();

    /// <summary>A plan that is no worse than the steps, without the stops that no work limit needs.</summary>
    public static int[] Tidy(Shop shop, IEnumerable<Step> given)
    {
        Step[] steps = [.. given];
        foreach (var turns in steps.Index().ToLookup(it => it.Item.Machine))
        {
            var machine = shop.Machines[turns.Key];
            bool[] stops = [.. turns.Select(it => machine.ChoosesStops && it.Item.StopsEarly)];
            ShopTiming.DropNeedless(machine, [.. turns.Select(it => it.Item.Job)], stops, _ => false);
            foreach (var ((k, step), stopsEarly) in turns.Zip(stops))
            {
                steps[k] = step with { StopsEarly = stopsEarly };
            }
        }

        return Array.ConvertAll(steps, step => step.Code);
    }
}
