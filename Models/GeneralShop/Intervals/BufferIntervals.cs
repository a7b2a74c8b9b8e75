using FlowShopMip.Problems;
using static FlowShopMip.Models.ShopVariables;

namespace FlowShopMip.Models;

/// <summary>A limited buffer: a job stays on its machine until leave[j], and then takes a place until it goes on.</summary>
internal static class BufferIntervals
{
    /// <summary>
    /// The stays from leave[j] to the next start never overlap more than the buffer has places. Without a place, a job
    /// leaves as it goes on. With one, it cannot leave before an earlier job has started on the same next machine.
    /// </summary>
    public static void Add(ShopVariables variables, MachineIntervals[] machines, int i)
    {
        var (station, own, model) = (variables.Shop.Machines[i], machines[i], variables.Model);
        if (station.Buffer == Station.Unlimited)
        {
            return;
        }

        var jobs = Array.FindAll(own.Queue.Jobs, j => station.Next[j] != Station.NoMachine);
        var goesOn = jobs.ToDictionary(j => j, j => machines[station.Next[j]].Start[j]);
        if (station.Buffer == 0)
        {
            Array.ForEach(jobs, j => model.Add(own.Leave[j] == goesOn[j]));
            return;
        }

        var places = model.AddCumulative(station.Buffer);
        foreach (var j in jobs)
        {
            var stay = variables.Time($"stay_{Name(i, j)}", it => it.Start(station.Next[j], j) - it.Leave(i, j));
            model.Add(own.Leave[j] >= own.End[j]);
            places.AddDemand(model.NewIntervalVar(own.Leave[j], stay, goesOn[j], $"buffer_{Name(i, j)}"), 1);
            foreach (var a in jobs.Where(a => station.Buffer == 1 && a != j && station.Next[a] == station.Next[j]))
            {
                model.Add(own.Leave[j] >= goesOn[a]).OnlyEnforceIf(own.Queue.Before(a, j));
            }
        }
    }
}
