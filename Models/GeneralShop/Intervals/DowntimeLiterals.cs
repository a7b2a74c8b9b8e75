using FlowShopMip.Problems;
using Google.OrTools.Sat;
using Google.OrTools.Util;
using static FlowShopMip.Models.ShopVariables;

namespace FlowShopMip.Models;

/// <summary>One machine's downtime. A literal for each segment of its calendar says where a moment lies.</summary>
internal sealed class DowntimeLiterals(ShopVariables variables, int i, CalendarSegment[] segments)
{
    private readonly CpModel model = variables.Model;
    private readonly CalendarSegment[] gaps = Array.FindAll(segments, segment => segment.IsOpen);

    /// <summary>Ties a resumable operation's start and end to its start in working time.</summary>
    public void TieOperation(int j, IntVar start, IntVar end, IntVar working, Func<JobTiming, long> startIn)
    {
        var p = variables.Shop.Machines[i].P[j];
        if (p == 0)
        {
            model.Add(start == end);
            Tie($"ends_{Name(i, j)}", end, working, segments, timing => timing.End(i, j));
            return;
        }

        // Work does not start as a gap ends, nor end as one starts.
        model.Add(variables.Shop.Machines[i].MaySplit(j) ? end >= start + p : end == start + p);
        Tie(
            $"starts_{Name(i, j)}",
            start,
            working,
            [.. gaps.Select(gap => gap with { To = gap.To - 1, WorkTo = gap.WorkTo - 1 })],
            startIn
        );
        Tie(
            $"ends_{Name(i, j)}",
            end,
            working + p,
            [.. gaps.Select(gap => gap with { From = gap.From + 1, WorkFrom = gap.WorkFrom + 1 })],
            timing => timing.End(i, j)
        );
    }

    /// <summary>A moment that may lie in a downtime, in working time.</summary>
    public IntVar InWorkingTime(string name, IntVar time, Func<JobTiming, long> moment)
    {
        var calendar = variables.Shop.Machines[i].Calendar!;
        var working = variables.Time($"working_{name}", timing => calendar.OpenBefore(moment(timing)));
        Tie(name, time, working, segments, moment);
        return working;
    }

    /// <summary>Work of a fixed length starts only where a gap holds it whole.</summary>
    public void KeepInOneGap(IntVar start, long length)
    {
        if (length > 0)
        {
            using var starts = Domain.FromFlatIntervals([
                .. gaps.Where(gap => gap.To - gap.From >= length)
                    .SelectMany(gap => new[] { gap.From, gap.To - length }),
            ]);
            model.AddLinearExpressionInDomain(start, starts);
        }
    }

    /// <summary>The start of a piece that ends by the given time, and lies in one gap unless it is empty.</summary>
    public IntVar PieceBefore(
        IntVar next,
        string name,
        LinearExpr length,
        Func<JobTiming, (long End, long Length)> timed
    )
    {
        var start = variables.Time($"start_{name}", timing => timed(timing).End - timed(timing).Length);
        var end = variables.Time($"end_{name}", timing => timed(timing).End);
        var isEmpty = variables.Boolean($"no_{name}", timing => timed(timing).Length == 0);
        var inGap = Vectors.Of(
            gaps.Length,
            s =>
                variables.Boolean(
                    $"{name}_in_s{s + 1}",
                    it => timed(it) is (var at, > 0) && CalendarSegment.IndexOf(gaps, at) == s
                )
        );
        model.Add(end == start + length);
        model.Add(end <= next);
        model.Add(end == start).OnlyEnforceIf(isEmpty);
        model.AddExactlyOne([.. inGap, isEmpty]);
        foreach (var (gap, isThere) in gaps.Zip(inGap))
        {
            model.Add(start >= gap.From).OnlyEnforceIf(isThere);
            model.Add(end <= gap.To).OnlyEnforceIf(isThere);
        }

        return start;
    }

    /// <summary>In its segment, workFrom ≤ working ≤ workTo and lostFrom ≤ time − working ≤ lostTo.</summary>
    private void Tie(
        string name,
        IntVar time,
        LinearExpr working,
        CalendarSegment[] within,
        Func<JobTiming, long> moment
    )
    {
        var isIn = Vectors.Of(
            within.Length,
            s =>
                variables.Boolean($"{name}_in_s{s + 1}", timing => CalendarSegment.IndexOf(within, moment(timing)) == s)
        );
        model.AddExactlyOne(isIn);
        foreach (var (segment, isThere) in within.Zip(isIn))
        {
            model.AddLinearConstraint(working, segment.WorkFrom, segment.WorkTo).OnlyEnforceIf(isThere);
            model.AddLinearConstraint(time - working, segment.LostFrom, segment.LostTo).OnlyEnforceIf(isThere);
        }
    }
}
