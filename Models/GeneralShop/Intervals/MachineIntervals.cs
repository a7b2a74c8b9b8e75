using FlowShopMip.Problems;
using Google.OrTools.Sat;
using static FlowShopMip.Models.ShopVariables;

namespace FlowShopMip.Models;

/// <summary>
/// One machine: each job's turn, which is its stop, its setup and its operation, begins after the jobs before it end.
/// </summary>
internal sealed class MachineIntervals
{
    private readonly ShopVariables variables;
    private readonly OrderLiterals order;
    private readonly Station station;
    private readonly CpModel model;
    private readonly int i;

    public MachineIntervals(ShopVariables variables, OrderLiterals order, int i, CalendarSegment[]? segments)
    {
        this.variables = variables;
        this.order = order;
        this.i = i;
        model = variables.Model;
        station = variables.Shop.Machines[i];
        var n = variables.JobCount;
        End = Vectors.Of(n, j => variables.Time($"end_{Name(i, j)}", timing => timing.End(i, j)));
        Start = Vectors.Of(n, j => variables.Time($"start_{Name(i, j)}", timing => StartIn(timing, j)));
        Stops = StopLiterals.Of(variables, order, i);
        var downtime = segments is null ? null : new DowntimeLiterals(variables, i, segments);
        if (downtime is not null && station.Calendar!.Resumes)
        {
            AddResumableTurns(downtime);
            return;
        }

        var turns = Vectors.Of(
            n,
            j => downtime is null ? Start[j] - SetupLength(j) - StopLength(j) : UnbrokenTurn(downtime, j)
        );
        for (var j = 0; j < n; j++)
        {
            model.Add(End[j] == Start[j] + station.P[j]);
        }

        AddTurns(turns, End);
        AddNoOverlap(Start, includesSetups: downtime is null);
    }

    public IntVar[] Start { get; }

    public IntVar[] End { get; }

    /// <summary>Whether it stops before each job, or null if it never does.</summary>
    public BoolVar[]? Stops { get; }

    private long StartIn(JobTiming timing, int j) =>
        station.Calendar?.StartOf(timing.End(i, j), station.P[j]) ?? timing.End(i, j) - station.P[j];

    private LinearExpr StopLength(int j) => Stops is null ? LinearExpr.Constant(0) : station.StopLength * Stops[j];

    /// <summary>setup[j] + Σa changeover[a,j] next[a,j]</summary>
    private LinearExpr SetupLength(int j)
    {
        int[] costly = station.Changeovers is null
            ? []
            : [.. order.Others(j).Where(a => station.Preparation(a, j) > station.Setup[j])];
        return station.Setup[j]
            + LinearExpr.Sum(costly.Select(a => (station.Preparation(a, j) - station.Setup[j]) * order.Next(a, j)));
    }

    /// <summary>turn[j] ≥ 0;  before[a,j] ⇒ turn[j] ≥ end[a]</summary>
    private void AddTurns(LinearExpr[] turns, LinearExpr[] ends)
    {
        for (var j = 0; j < turns.Length; j++)
        {
            var turn = turns[j];
            if (station.Changeovers is not null && turn is not IntVar)
            {
                // Its many terms would be repeated for every pair.
                var job = j;
                turn = variables.Time($"turn_{Name(i, j)}", timing => TurnIn(timing, job));
                model.Add(turn == turns[j]);
            }

            model.Add(turn >= 0);
            foreach (var a in order.Others(j))
            {
                model.Add(turn >= ends[a]).OnlyEnforceIf(order.Before(a, j));
            }
        }
    }

    private long TurnIn(JobTiming timing, int j)
    {
        var (start, k) = (StartIn(timing, j), timing.Position[j]);
        return (station.Calendar?.OpenBefore(start) ?? start)
            - timing.Timing.Preparation(i, k)
            - timing.Timing.StopLength(i, k);
    }

    // It follows from the pairs, and lets CP-SAT reason about the machine's load.
    private void AddNoOverlap(IntVar[] starts, bool includesSetups) =>
        model.AddNoOverlap(
            starts
                .Select((start, j) => (Job: j, Start: start, Setup: includesSetups ? station.Setup[j] : 0))
                .Where(it => it.Setup + station.P[it.Job] > 0)
                .Select(it =>
                    model.NewFixedSizeIntervalVar(it.Start - it.Setup, it.Setup + station.P[it.Job], Name(i, it.Job))
                )
        );

    /// <summary>The turns follow one another in working time, to which the starts and ends are tied.</summary>
    private void AddResumableTurns(DowntimeLiterals downtime)
    {
        var working = Vectors.Of(
            Start.Length,
            j => variables.Time($"working_{Name(i, j)}", it => station.Calendar!.OpenBefore(StartIn(it, j)))
        );
        for (var job = 0; job < Start.Length; job++)
        {
            var j = job;
            downtime.TieOperation(j, Start[j], End[j], working[j], timing => StartIn(timing, j));
            foreach (var a in order.Others(j))
            {
                model.Add(Start[j] >= End[a]).OnlyEnforceIf(order.Before(a, j));
            }
        }

        AddTurns(
            Vectors.Of(Start.Length, j => working[j] - SetupLength(j) - StopLength(j)),
            Vectors.Of(Start.Length, j => working[j] + station.P[j])
        );
        AddNoOverlap(working, includesSetups: true);
    }

    /// <summary>Places the three pieces from the last to the first, and returns when the first starts.</summary>
    private IntVar UnbrokenTurn(DowntimeLiterals downtime, int j)
    {
        downtime.KeepInOneGap(Start[j], station.P[j]);
        var turn = Start[j];
        if (station.Setup[j] + station.LongestChangeover > 0)
        {
            turn = downtime.PieceBefore(
                turn,
                $"setup_{Name(i, j)}",
                SetupLength(j),
                it => (it.Timing.SetupEnd(i, it.Position[j]), it.Timing.Preparation(i, it.Position[j]))
            );
        }

        return Stops is null
            ? turn
            : downtime.PieceBefore(
                turn,
                $"stop_{Name(i, j)}",
                StopLength(j),
                it => (it.Timing.StopEnd(i, it.Position[j]), it.Timing.StopLength(i, it.Position[j]))
            );
    }
}
