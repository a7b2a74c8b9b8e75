using FlowShopMip.Problems;
using Google.OrTools.Sat;
using static FlowShopMip.Models.ShopVariables;

namespace FlowShopMip.Models;

/// <summary>
/// One machine: each visitor's turn, which is its stop, its setup and its operation, begins after the jobs before it
/// have left. Its variables go by job.
/// </summary>
internal sealed class MachineIntervals
{
    private readonly ShopVariables variables;
    private readonly Station station;
    private readonly CpModel model;
    private readonly int i;

    public MachineIntervals(ShopVariables variables, QueueLiterals queue, int i, CalendarSegment[]? segments)
    {
        this.variables = variables;
        this.i = i;
        Queue = queue;
        model = variables.Model;
        station = variables.Shop.Machines[i];
        End = ByJob(j => variables.Time($"end_{Name(i, j)}", timing => timing.End(i, j)));
        Start = ByJob(j => variables.Time($"start_{Name(i, j)}", timing => timing.Start(i, j)));
        Leave = ByJob(j => MayBlock(j) ? variables.Time($"leave_{Name(i, j)}", it => it.Leave(i, j)) : End[j]);
        Stops = StopLiterals.Of(variables, queue, i);
        var downtime = segments is null ? null : new DowntimeLiterals(variables, i, segments);
        if (downtime is not null && station.Calendar!.Resumes)
        {
            AddResumableTurns(downtime);
            return;
        }

        var turns = ByJob(j =>
            downtime is null ? Start[j] - SetupLength(j) - StopLength(j) : UnbrokenTurn(downtime, j)
        );
        foreach (var j in queue.Jobs)
        {
            model.Add(End[j] == Start[j] + station.P[j]);
        }

        AddTurns(turns, ByJob<LinearExpr>(j => Leave[j]));
        AddNoOverlap(Start, includesSetups: downtime is null);
    }

    public QueueLiterals Queue { get; }

    public Dictionary<int, IntVar> Start { get; }

    public Dictionary<int, IntVar> End { get; }

    /// <summary>When each job leaves it: at its end, unless a full buffer can keep it there.</summary>
    public Dictionary<int, IntVar> Leave { get; }

    /// <summary>Whether it stops before each job, or null if it never does.</summary>
    public Dictionary<int, BoolVar>? Stops { get; }

    private Dictionary<int, T> ByJob<T>(Func<int, T> value) => Queue.Jobs.ToDictionary(j => j, value);

    private bool MayBlock(int j) => station.Buffer != Station.Unlimited && station.Next[j] != Station.NoMachine;

    private LinearExpr StopLength(int j) => Stops is null ? LinearExpr.Constant(0) : station.StopLength * Stops[j];

    /// <summary>setup[j] + Σa changeover[a,j] next[a,j]</summary>
    private LinearExpr SetupLength(int j)
    {
        int[] costly = station.Changeovers is null
            ? []
            : [.. Queue.Others(j).Where(a => station.Preparation(a, j) > station.Setup[j])];
        return station.Setup[j]
            + LinearExpr.Sum(costly.Select(a => (station.Preparation(a, j) - station.Setup[j]) * Queue.Next(a, j)));
    }

    /// <summary>turn[j] ≥ 0;  before[a,j] ⇒ turn[j] ≥ leave[a]</summary>
    private void AddTurns(Dictionary<int, LinearExpr> turns, Dictionary<int, LinearExpr> leaves)
    {
        foreach (var j in Queue.Jobs)
        {
            var turn = turns[j];
            if (station.Changeovers is not null && turn is not IntVar)
            {
                // Its many terms would be repeated for every pair.
                turn = variables.Time($"turn_{Name(i, j)}", timing => TurnIn(timing, j));
                model.Add(turn == turns[j]);
            }

            model.Add(turn >= 0);
            foreach (var a in Queue.Others(j))
            {
                model.Add(turn >= leaves[a]).OnlyEnforceIf(Queue.Before(a, j));
            }
        }
    }

    private long TurnIn(JobTiming timing, int j)
    {
        var (start, k) = (timing.Start(i, j), timing.Position[j]);
        return (station.Calendar?.OpenBefore(start) ?? start)
            - timing.Timing.Preparation(i, k)
            - timing.Timing.StopLength(i, k);
    }

    // It follows from the pairs, and lets CP-SAT reason about the machine's load.
    private void AddNoOverlap(Dictionary<int, IntVar> starts, bool includesSetups) =>
        model.AddNoOverlap(
            starts
                .Select(it => (Job: it.Key, Start: it.Value, Setup: includesSetups ? station.Setup[it.Key] : 0))
                .Where(it => it.Setup + station.P[it.Job] > 0)
                .Select(it =>
                    model.NewFixedSizeIntervalVar(it.Start - it.Setup, it.Setup + station.P[it.Job], Name(i, it.Job))
                )
        );

    /// <summary>The turns follow one another in working time, to which the starts and ends are tied.</summary>
    private void AddResumableTurns(DowntimeLiterals downtime)
    {
        var working = ByJob(j =>
            variables.Time($"working_{Name(i, j)}", it => station.Calendar!.OpenBefore(it.Start(i, j)))
        );
        foreach (var j in Queue.Jobs)
        {
            downtime.TieOperation(j, Start[j], End[j], working[j], timing => timing.Start(i, j));
            foreach (var a in Queue.Others(j))
            {
                model.Add(Start[j] >= Leave[a]).OnlyEnforceIf(Queue.Before(a, j));
            }
        }

        var leaves = ByJob(j => working[j] + station.P[j]);
        foreach (var j in Queue.Jobs.Where(MayBlock))
        {
            var left = downtime.InWorkingTime($"leave_{Name(i, j)}", Leave[j], timing => timing.Leave(i, j));
            model.Add(left >= leaves[j]);
            leaves[j] = left;
        }

        AddTurns(ByJob(j => working[j] - SetupLength(j) - StopLength(j)), leaves);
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
