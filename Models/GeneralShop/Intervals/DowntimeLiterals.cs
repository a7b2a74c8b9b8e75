using FlowShopMip.Problems;
using Google.OrTools.Sat;
using Google.OrTools.Util;
using static FlowShopMip.Models.ShopVariables;

namespace FlowShopMip.Models;

/// <summary>One machine's downtime. A literal for each segment of its calendar says where a moment lies.</summary>
internal sealed class DowntimeLiterals
{
    private readonly ShopVariables variables;
    private readonly CpModel model;
    private readonly Station station;
    private readonly int i;
    private readonly CalendarSegment[] gaps;
    private readonly FoldedSegments moments;
    private readonly FoldedSegments pieces;
    private readonly FoldedSegments starts;
    private readonly FoldedSegments ends;

    /// <param name="variables">The model's.</param>
    /// <param name="i">The machine.</param>
    /// <param name="segments">Its calendar up to the horizon.</param>
    /// <param name="countsCycles">Whether a count of cycles takes the place of the literals that would repeat.</param>
    public DowntimeLiterals(ShopVariables variables, int i, CalendarSegment[] segments, bool countsCycles = false)
    {
        (this.variables, this.i, model, station) = (variables, i, variables.Model, variables.Shop.Machines[i]);
        gaps = Array.FindAll(segments, segment => segment.IsOpen);
        var repeating = countsCycles ? station.Calendar : null;
        (moments, pieces) = (new(segments, repeating), new(gaps, repeating));

        // Work does not start as a gap ends, nor end as one starts.
        starts = new([.. gaps.Select(gap => gap with { To = gap.To - 1, WorkTo = gap.WorkTo - 1 })], repeating);
        ends = new([.. gaps.Select(gap => gap with { From = gap.From + 1, WorkFrom = gap.WorkFrom + 1 })], repeating);
    }

    public bool Resumes => station.Calendar!.Resumes;

    /// <summary>How many literals it takes to place a moment.</summary>
    public int Width => moments.Kept.Length;

    /// <summary>Ties a resumable operation's start and end to its start in working time, which it returns.</summary>
    /// <param name="j">The job.</param>
    /// <param name="start">Its start.</param>
    /// <param name="end">Its end.</param>
    /// <param name="visit">Its turn in a schedule, if it has one under this calendar.</param>
    /// <param name="runs">Whether it has, unless that is sure.</param>
    public IntVar TieOperation(int j, IntVar start, IntVar end, Func<JobTiming, Visit?> visit, ILiteral? runs = null)
    {
        var (name, p) = (Name(i, j), station.P[j]);
        var working = variables.Time($"working_{name}", it => station.Calendar!.OpenBefore(visit(it)?.Start ?? 0));
        model.Add(station.MaySplit(j) ? end >= start + p : end == start + p).When(runs);
        if (p > 0)
        {
            Tie($"starts_{name}", start, working, starts, it => visit(it)?.Start, runs);
        }

        Tie($"ends_{name}", end, working + p, p > 0 ? ends : moments, it => visit(it)?.End, runs);
        return working;
    }

    /// <summary>A moment that may lie in a downtime, in working time.</summary>
    public IntVar InWorkingTime(string name, IntVar time, Func<JobTiming, long> moment)
    {
        var working = variables.Time($"working_{name}", timing => station.Calendar!.OpenBefore(moment(timing)));
        Tie(name, time, working, moments, timing => moment(timing), condition: null);
        return working;
    }

    /// <summary>Work of a fixed length starts only where a gap holds it whole.</summary>
    public void KeepInOneGap(IntVar start, long length, ILiteral? runs = null)
    {
        if (length > 0)
        {
            using var allowed = Domain.FromFlatIntervals([
                .. gaps.Where(gap => gap.To - gap.From >= length)
                    .SelectMany(gap => new[] { gap.From, gap.To - length }),
            ]);
            model.AddLinearExpressionInDomain(start, allowed).When(runs);
        }
    }

    /// <summary>The start of a piece that ends by the given time, and lies in one gap unless it is empty.</summary>
    public IntVar PieceBefore(IntVar next, string name, LinearExpr length, Func<JobTiming, TimedPiece> timed)
    {
        var start = variables.Time($"start_{name}", timing => timed(timing).End - timed(timing).Length);
        var end = variables.Time($"end_{name}", timing => timed(timing).End);
        var isEmpty = variables.Boolean($"no_{name}", timing => timed(timing).Length == 0);
        var (inGap, cycles) = Place(name, pieces, it => timed(it) is (var at, > 0) ? at : null, isEmpty.Not());
        model.Add(end == start + length);
        model.Add(end <= next);
        model.Add(end == start).OnlyEnforceIf(isEmpty);
        foreach (var (gap, isThere) in pieces.Kept.Zip(inGap))
        {
            model.Add(start - (pieces.Cycle * cycles) >= gap.From).OnlyEnforceIf(isThere);
            model.Add(end - (pieces.Cycle * cycles) <= gap.To).OnlyEnforceIf(isThere);
        }

        return start;
    }

    /// <summary>In its segment, workFrom ≤ working ≤ workTo and lostFrom ≤ time − working ≤ lostTo.</summary>
    private void Tie(
        string name,
        IntVar time,
        LinearExpr working,
        FoldedSegments within,
        Func<JobTiming, long?> moment,
        ILiteral? condition
    )
    {
        var (isIn, cycles) = Place(name, within, moment, condition);
        var worked = working - (within.WorkPerCycle * cycles);
        var lost = time - working - ((within.Cycle - within.WorkPerCycle) * cycles);
        foreach (var (segment, isThere) in within.Kept.Zip(isIn))
        {
            model.AddLinearConstraint(worked, segment.WorkFrom, segment.WorkTo).OnlyEnforceIf(isThere);
            model.AddLinearConstraint(lost, segment.LostFrom, segment.LostTo).OnlyEnforceIf(isThere);
        }

        // This is implied, and tells the cycle before the segment is known.
        if (within is { Cycle: > 0, Kept: [var first, .., var last] })
        {
            model.AddLinearConstraint(worked, first.WorkFrom, last.WorkTo).When(condition);
            model.AddLinearConstraint(lost, first.LostFrom, last.LostTo).When(condition);
        }
    }

    /// <summary>One literal is true if the condition holds, and otherwise none.</summary>
    private (BoolVar[] IsIn, LinearExpr Cycles) Place(
        string name,
        FoldedSegments within,
        Func<JobTiming, long?> moment,
        ILiteral? condition
    )
    {
        (int Segment, int Cycles) Located(JobTiming timing) => moment(timing) is { } at ? within.Locate(at) : (-1, 0);
        var isIn = Vectors.Of(
            within.Kept.Length,
            s => variables.Boolean($"{name}_in_s{s + 1}", timing => Located(timing).Segment == s)
        );
        model.AddExactlyOne(condition is null ? isIn : [.. isIn, condition.Not()]);
        if (within.Cycle == 0)
        {
            return (isIn, LinearExpr.Constant(0));
        }

        var cycles = variables.Integer($"{name}_cycles", within.MostCycles, timing => Located(timing).Cycles);
        model.Add(cycles == 0).OnlyEnforceIf([.. isIn[within.FirstRepeated..].Select(isThere => isThere.Not())]);
        return (isIn, cycles);
    }
}
