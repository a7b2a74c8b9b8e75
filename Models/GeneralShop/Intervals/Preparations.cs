using FlowShopMip.Problems;
using Google.OrTools.Sat;
using static FlowShopMip.Models.ShopVariables;

namespace FlowShopMip.Models;

/// <summary>What a machine does in each job's turn before the operation: a stop, then changeover and setup.</summary>
/// <param name="variables">The model's.</param>
/// <param name="queue">The machine's order.</param>
/// <param name="i">The machine.</param>
/// <param name="stops">Whether it stops before each job, or null if it never does.</param>
internal sealed class Preparations(ShopVariables variables, Successions queue, int i, Dictionary<int, BoolVar>? stops)
{
    private readonly Station station = variables.Shop.Machines[i];

    /// <summary>When the turn begins, on a clock that no downtime interrupts.</summary>
    public LinearExpr TurnBefore(IntVar start, int j) => start - SetupLength(j) - StopLength(j);

    /// <summary>That as one variable where it has many terms, which would be repeated for every pair.</summary>
    public LinearExpr Compact(LinearExpr turn, int j)
    {
        if (station.Changeovers is null || turn is IntVar)
        {
            return turn;
        }

        var variable = variables.Time($"turn_{Name(i, j)}", timing => TurnIn(timing.On(i, j)));
        variables.Model.Add(variable == turn).When(queue.Runs(j));
        return variable;
    }

    /// <summary>
    /// Where work does not resume: places the setup and then the stop, and returns when the turn begins.
    /// </summary>
    public IntVar UnbrokenTurnBefore(IntVar start, int j, DowntimeLiterals downtime)
    {
        var (name, turn) = (Name(i, j), start);
        if (station.Setup[j] + station.LongestChangeover > 0)
        {
            turn = downtime.PieceBefore(turn, $"setup_{name}", SetupLength(j), it => it.On(i, j)?.Setup ?? default);
        }

        return stops is null
            ? turn
            : downtime.PieceBefore(turn, $"stop_{name}", StopLength(j), it => it.On(i, j)?.Stop ?? default);
    }

    private LinearExpr StopLength(int j) => stops is null ? LinearExpr.Constant(0) : station.StopLength * stops[j];

    /// <summary>setup[j] + Σa changeover[a,j] next[a,j]</summary>
    private LinearExpr SetupLength(int j)
    {
        int[] costly = station.Changeovers is null
            ? []
            : [.. queue.Others(j).Where(a => station.Preparation(a, j) > station.Setup[j])];
        return queue.Runs(j).Times(station.Setup[j])
            + LinearExpr.Sum(costly.Select(a => (station.Preparation(a, j) - station.Setup[j]) * queue.Next(a, j)));
    }

    private long TurnIn(Visit? visit) =>
        visit is null
            ? 0
            : (station.Calendar?.OpenBefore(visit.Start) ?? visit.Start) - visit.Setup.Length - visit.Stop.Length;
}
