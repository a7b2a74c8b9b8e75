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
    private readonly Station station;
    private readonly CpModel model;
    private readonly Preparations preparations;
    private readonly int i;

    public MachineIntervals(ShopVariables variables, QueueLiterals queue, int i, CalendarSegment[]? segments)
    {
        this.i = i;
        Queue = queue;
        model = variables.Model;
        station = variables.Shop.Machines[i];
        End = ByJob(j => variables.Time($"end_{Name(i, j)}", timing => timing.End(i, j)));
        Start = ByJob(j => variables.Time($"start_{Name(i, j)}", timing => timing.Start(i, j)));
        Leave = ByJob(j => MayBlock(j) ? variables.Time($"leave_{Name(i, j)}", it => it.Leave(i, j)) : End[j]);
        Stops = StopLiterals.Of(variables, queue, i);
        preparations = new(variables, queue, i, Stops);
        var downtime = segments is null ? null : new DowntimeLiterals(variables, i, segments);
        if (downtime is { Resumes: true })
        {
            AddResumableTurns(downtime);
            return;
        }

        var turns = ByJob(j =>
            downtime is null
                ? preparations.TurnBefore(Start[j], j)
                : preparations.UnbrokenTurnBefore(Start[j], j, downtime)
        );
        foreach (var j in queue.Jobs)
        {
            model.Add(End[j] == Start[j] + station.P[j]);
            downtime?.KeepInOneGap(Start[j], station.P[j]);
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

    /// <summary>turn[j] ≥ 0;  before[a,j] ⇒ turn[j] ≥ leave[a]</summary>
    private void AddTurns(Dictionary<int, LinearExpr> turns, Dictionary<int, LinearExpr> leaves)
    {
        foreach (var j in Queue.Jobs)
        {
            var turn = preparations.Compact(turns[j], j);
            model.Add(turn >= 0);
            foreach (var a in Queue.Others(j))
            {
                model.Add(turn >= leaves[a]).OnlyEnforceIf(Queue.Before(a, j));
            }
        }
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
        var working = ByJob(j => downtime.TieOperation(j, Start[j], End[j], timing => timing.On(i, j)));
        foreach (var j in Queue.Jobs)
        {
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

        AddTurns(ByJob(j => preparations.TurnBefore(working[j], j)), leaves);
        AddNoOverlap(working, includesSetups: true);
    }
}
