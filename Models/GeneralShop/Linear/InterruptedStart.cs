using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>The start of an operation that downtime may interrupt, which is then not its end less its length.</summary>
internal sealed class InterruptedStart(LinearProgram program, Calendar calendar, long horizon, string name)
{
    private const double Tolerance = 2e-6;

    private readonly CalendarSegment[] gaps = Array.FindAll(
        CalendarSegment.Of(calendar, horizon) ?? [new(0, horizon, 0, horizon)],
        segment => segment.IsOpen
    );

    /// <summary>
    /// With b and b′ the gaps of the end and the start: end − Σ lost b − (start − Σ lost b′) = p. Work starts before its
    /// gap ends.
    /// </summary>
    public Variable Add(LinearExpr end, long length, decimal tick)
    {
        var p = program.Units(length);
        var endsIn = Choice("ends", values => GapOf(values.ValueOf(end) - Tolerance, gap => gap.To));
        var working = end - Weighted(endsIn, gap => gap.LostFrom) - p;
        var startsIn = Choice("starts", values => GapOf(values.ValueOf(working) + Tolerance, gap => gap.WorkTo));
        var time = working + Weighted(startsIn, gap => gap.LostFrom);
        var start = program.DerivedTime($"start_{name}", program.Units(horizon));
        program.Definitions.Define(start, values => StartOf(values.ValueOf(end), length, (double)tick));
        program.Add($"length_{name}", start == time);
        program.Add($"ends_from_{name}", end >= Weighted(endsIn, gap => gap.From));
        program.Add($"ends_to_{name}", end <= Weighted(endsIn, gap => gap.To));
        program.Add($"starts_from_{name}", start >= Weighted(startsIn, gap => gap.From));
        program.AddStrict($"starts_to_{name}", Weighted(startsIn, gap => gap.To) - start, Margin.OfWork(tick));
        return start;
    }

    // By the calendar, as the end may lie past the horizon. One between ticks has a start between ticks.
    private double StartOf(double end, long length, double tick)
    {
        var whole = (long)Math.Ceiling((end - Tolerance) / tick);
        var shortBy = program.Units(whole) - end;
        return program.Units(
                shortBy > Tolerance ? calendar.StartOf(whole, length + 1) + 1 : calendar.StartOf(whole, length)
            ) - shortBy;
    }

    private int GapOf(double time, Func<CalendarSegment, long> end) =>
        Vectors.FirstWhere(gaps.Length, s => program.Units(end(gaps[s])) >= time);

    private Variable[] Choice(string what, Func<Assignment, int> chosen)
    {
        var b = Vectors.Of(
            gaps.Length,
            s => program.Definitions.Define(program.Binary($"{what}_{name}_in_s{s + 1}"), it => chosen(it) == s ? 1 : 0)
        );
        program.Add($"{what}_{name}_once", Sum(b) == 1);
        return b;
    }

    private LinearExpr Weighted(Variable[] b, Func<CalendarSegment, long> ticks) =>
        Sum(b.Length, s => program.Units(ticks(gaps[s])) * b[s]);
}
