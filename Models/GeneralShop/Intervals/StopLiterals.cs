using FlowShopMip.Problems;
using Google.OrTools.Sat;
using Google.OrTools.Util;
using static FlowShopMip.Models.ShopVariables;

namespace FlowShopMip.Models;

/// <summary>One machine's maintenance: stop[j] is true if it stops before job j.</summary>
internal static class StopLiterals
{
    /// <summary>Null if the machine never stops.</summary>
    public static BoolVar[]? Of(ShopVariables variables, OrderLiterals order, int i)
    {
        var station = variables.Shop.Machines[i];
        if (!station.ChoosesStops && station.StopEvery == int.MaxValue)
        {
            return null;
        }

        var stops = Vectors.Of(
            variables.JobCount,
            j => variables.Boolean($"stop_{Name(i, j)}", it => it.Timing.Stops[i][it.Position[j]])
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
    private static void AddCount(ShopVariables variables, OrderLiterals order, int every, BoolVar[] stops)
    {
        var positions = Enumerable.Range(0, stops.Length).ToLookup(k => k > 0 && k % every == 0, k => (long)k);
        using Domain due = Domain.FromValues([.. positions[true]]),
            other = Domain.FromValues([.. positions[false]]);
        foreach (var (position, stop) in order.Position.Zip(stops))
        {
            variables.Model.AddLinearExpressionInDomain(position, due).OnlyEnforceIf(stop);
            variables.Model.AddLinearExpressionInDomain(position, other).OnlyEnforceIf(stop.Not());
        }
    }

    /// <summary>
    /// p[j] ≤ wear[j] ≤ W;  next[a,j] ∧ ¬stop[j] ⇒ wear[j] ≥ wear[a] + p[j];  and the cut W (1 + Σ stop) ≥ Σ p
    /// </summary>
    private static void AddWorkLimit(ShopVariables variables, OrderLiterals order, int i, BoolVar[] stops)
    {
        var (station, model) = (variables.Shop.Machines[i], variables.Model);
        foreach (var (position, stop) in order.Position.Zip(stops))
        {
            model.Add(position >= 1).OnlyEnforceIf(stop);
        }

        if (station.P.Sum() <= station.WorkLimit)
        {
            return;
        }

        var wear = Vectors.Of(
            stops.Length,
            j => variables.Integer($"wear_{Name(i, j)}", station.WorkLimit, it => it.Timing.Wear(i)[it.Position[j]])
        );
        for (var j = 0; j < stops.Length; j++)
        {
            model.Add(wear[j] >= station.P[j]);
            foreach (var a in order.Others(j))
            {
                model.Add(wear[j] >= wear[a] + station.P[j]).OnlyEnforceIf([order.Next(a, j), stops[j].Not()]);
            }
        }

        model.Add(LinearExpr.Sum(stops) >= (station.P.Sum() - 1) / station.WorkLimit);
    }
}
