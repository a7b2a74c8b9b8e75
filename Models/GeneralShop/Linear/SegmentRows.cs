using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>Where a moment lies: a binary b[s] for each of some segments s of a calendar.</summary>
internal sealed record SegmentChoice(LinearProgram Program, CalendarSegment[] Segments, Variable[] B)
{
    /// <summary>Σs ticks[s] b[s]</summary>
    public LinearExpr Weighted(Func<CalendarSegment, long> ticks) =>
        Sum(B.Length, s => Program.Units(ticks(Segments[s])) * B[s]);

    /// <summary>1 if the moment lies in a downtime.</summary>
    public LinearExpr IsClosed => Sum(B.Where((_, s) => !Segments[s].IsOpen));
}

/// <summary>Work that downtime may not split.</summary>
/// <param name="End">When it ends.</param>
/// <param name="Length">How long it takes.</param>
/// <param name="Lengths">The least and the most that it can take.</param>
/// <param name="Timed">Its end and length in a schedule.</param>
internal sealed record Piece<TTiming>(
    Variable End,
    LinearExpr Length,
    Stretch Lengths,
    Func<TTiming, TimedPiece> Timed
);

/// <summary>The rows that place a moment or a piece of work in a machine's calendar.</summary>
internal static class SegmentRows
{
    /// <summary>Σ b = 1, or the given 0 or 1. A schedule has no moment where that is 0.</summary>
    public static SegmentChoice Choice<TTiming>(
        this HintedRows<TTiming> rows,
        string name,
        CalendarSegment[] segments,
        Func<TTiming, long?> moment,
        LinearExpr? applies = null
    )
    {
        var choice = Binaries(rows, name, segments, moment);
        rows.Add($"{name}_once", applies is null ? Sum(choice.B) == 1 : Sum(choice.B) == applies);
        return choice;
    }

    /// <summary>
    /// end − length ≥ ready;  Σ from b ≤ end − length;  end ≤ Σ to b + H (1 − Σ b), over the open segments. It may
    /// take none only if it is empty: length ≤ longest · Σ b.
    /// </summary>
    public static Variable AddPiece<TTiming>(
        this HintedRows<TTiming> rows,
        string name,
        CalendarSegment[] calendar,
        LinearExpr ready,
        Piece<TTiming> piece
    )
    {
        var gaps = Array.FindAll(calendar, segment => segment.IsOpen);
        var choice = Binaries(rows, name, gaps, timing => piece.Timed(timing) is (var end, > 0) ? end : null);
        rows.Add($"{name}_ready", piece.End - piece.Length >= ready);
        rows.Add($"{name}_one_gap", new RangeConstraint(Sum(choice.B), piece.Lengths.Start > 0 ? 1 : 0, 1));
        rows.Add($"{name}_from", piece.End - piece.Length >= choice.Weighted(gap => gap.From));
        rows.Add($"{name}_to", piece.End <= rows.Units(rows.Horizon) + choice.Weighted(gap => gap.To - rows.Horizon));
        if (piece.Lengths.Start == 0)
        {
            rows.Add($"{name}_needs_gap", piece.Length <= rows.Units(piece.Lengths.End) * Sum(choice.B));
        }

        return piece.End;
    }

    private static SegmentChoice Binaries<TTiming>(
        HintedRows<TTiming> rows,
        string name,
        CalendarSegment[] segments,
        Func<TTiming, long?> moment
    ) =>
        new(
            rows.Program,
            segments,
            Vectors.Of(
                segments.Length,
                s =>
                    rows.Binary(
                        $"{name}_in_s{s + 1}",
                        it => moment(it) is { } at && CalendarSegment.IndexOf(segments, at) == s
                    )
            )
        );
}
