using Google.OrTools.Sat;
using Google.OrTools.Util;
using static FlowShopMip.Models.ShopVariables;

namespace FlowShopMip.Models;

/// <summary>One machine's maintenance: stop[j] is true if it stops before job j.</summary>
internal static class StopLiterals
{
    /// <summary>By job, or null if the machine never stops.</summary>
    public static Dictionary<int, BoolVar>? Of(ShopVariables variables, Successions order, int i)
    {
        var station = variables.Shop.Machines[i];
        if (!station.ChoosesStops && station.StopEvery == int.MaxValue)
        {
            return null;
        }

        var stops = order.Jobs.ToDictionary(
            j => j,
            j => variables.Boolean($"stop_{Name(i, j)}", it => it.On(i, j)?.Stops == true)
        );
        if (station.ChoosesStops)
        {
            AddWorkLimit(variables, order, i, stops);
        }
        else
        {
            AddCount(variables, order, station.StopEvery, stops);
        }

        return stops;
    }

    /// <summary>stop[j] ⇔ position[j] is a positive multiple of the count</summary>
    private static void AddCount(ShopVariables variables, Successions order, int every, Dictionary<int, BoolVar> stops)
    {
        var positions = Enumerable.Range(0, stops.Count).ToLookup(k => k > 0 && k % every == 0, k => (long)k);
        using Domain due = Domain.FromValues([.. positions[true]]),
            other = Domain.FromValues([.. positions[false]]);
        foreach (var (j, stop) in stops)
        {
            variables.Model.AddLinearExpressionInDomain(order.Position[j], due).OnlyEnforceIf(stop);
            variables.Model.AddLinearExpressionInDomain(order.Position[j], other).OnlyEnforceIf(stop.Not());
        }
    }

    /// <summary>
    /// p[j] ≤ wear[j] ≤ W;  next[a,j] ∧ ¬stop[j] ⇒ wear[j] ≥ wear[a] + p[j];  and the cut W (1 + Σ stop) ≥ Σ p
    /// </summary>
    private static void AddWorkLimit(ShopVariables variables, Successions order, int i, Dictionary<int, BoolVar> stops)
    {
        var (station, model) = (variables.Shop.Machines[i], variables.Model);
        foreach (var (j, stop) in stops)
        {
            model.Add(order.Position[j] >= 1).OnlyEnforceIf(stop);
        }

        if (station.P.Sum() <= station.WorkLimit)
        {
            return;
        }

        var wear = order.Jobs.ToDictionary(
            j => j,
            j => variables.Integer($"wear_{Name(i, j)}", station.WorkLimit, it => it.On(i, j)?.Wear ?? station.P[j])
        );
        foreach (var j in order.Jobs)
        {
            model.Add(wear[j] >= station.P[j]);
            foreach (var a in order.Others(j))
            {
                model.Add(wear[j] >= wear[a] + station.P[j]).OnlyEnforceIf([order.Next(a, j), stops[j].Not()]);
            }
        }

        var (count, work) = (LinearExpr.Sum(stops.Values), order.Jobs.Select(j => order.Runs(j).Times(station.P[j])));
        model.Add(
            Array.TrueForAll(order.Jobs, j => order.Runs(j) is null)
                ? count >= station.FewestStops(order.Jobs.Sum(j => station.P[j]))
                : station.WorkLimit * (1 + count) >= LinearExpr.Sum(work)
        );
    }
}
