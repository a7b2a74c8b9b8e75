using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;
using static FlowShopMip.Models.ShopRows;

namespace FlowShopMip.Models;

/// <summary>One machine's downtime. A binary b[s] for each segment s of its calendar says where a moment lies.</summary>
internal sealed class DowntimeRows(ShopRows rows, int i, CalendarSegment[] calendar)
{
    private readonly Station station = rows.Shop.Machines[i];

    public void Add(LinearExpr[] stops, LinearExpr[] setups)
    {
        if (station.Calendar!.Resumes)
        {
            AddWorkingTime(station.Calendar, stops, setups);
        }
        else
        {
            AddUnbrokenPieces(stops, setups);
        }
    }

    /// <summary>
    /// u[k] is c[k] in working time, in which downtime does not exist: u[k] ≥ u[k−1] + stop[k] + setup[k] + p[k].
    /// With the segment of the end, Σ workFrom b ≤ u ≤ Σ workTo b and Σ lostFrom b ≤ c − u ≤ Σ lostTo b.
    /// An operation that has a length ends with some of it: u &gt; Σ workFrom b.
    /// With that of the start, u − p ≥ Σ workFrom b′ and u − p + Σ lostTo b′ ≥ arrival.
    /// </summary>
    private void AddWorkingTime(Calendar clock, LinearExpr[] stops, LinearExpr[] setups)
    {
        // Only an operation of length zero can end while the machine is closed.
        var segments = station.P.Contains(0) ? calendar : Array.FindAll(calendar, segment => segment.IsOpen);
        LinearExpr previous = Zero;
        for (var position = 0; position < rows.JobCount; position++)
        {
            var (k, name, p) = (position, Name(i, position), rows.P(i, position));
            var u = rows.Time($"u_{name}", rows.Horizon, timing => clock.OpenBefore(timing.End[i][k]));
            rows.Add($"working_order_{name}", u >= previous + stops[k] + setups[k] + p);
            previous = u;

            var end = Choice($"ends_{name}", segments, timing => timing.End[i][k]);
            rows.Add($"end_work_from_{name}", u >= Weighted(end, segments, it => it.WorkFrom));
            rows.Add($"end_work_to_{name}", u <= Weighted(end, segments, it => it.WorkTo));
            rows.Add($"end_lost_from_{name}", rows.C[i][k] - u >= Weighted(end, segments, it => it.LostFrom));
            rows.Add($"end_lost_to_{name}", rows.C[i][k] - u <= Weighted(end, segments, it => it.LostTo));
            var isEmpty = Sum(rows.JobCount, j => station.P[j] == 0 ? rows.X[j, k] : Zero);
            if (station.P.Contains(0))
            {
                rows.Add($"ends_closed_{name}", Sum(end.Where((_, s) => !segments[s].IsOpen)) <= isEmpty);
            }

            // An end that is put off until after a downtime only pays where added rows or objectives reward it.
            if (rows.Program.Settings.KeepsEverySchedule)
            {
                var margin = Margin.OfWork((decimal)rows.Units(1));
                var worked = u - Weighted(end, segments, it => it.WorkFrom);
                rows.Program.AddStrict($"ends_with_work_{name}", worked + (margin.Size * isEmpty), margin);
            }

            if (rows.Arrival(i, k) is { } arrival)
            {
                var start = Choice(
                    $"starts_{name}",
                    segments,
                    timing => clock.StartOf(timing.End[i][k], station.P[timing.Order[k]])
                );
                rows.Add($"start_work_{name}", u - p >= Weighted(start, segments, it => it.WorkFrom));
                rows.Add($"start_arrival_{name}", u - p + Weighted(start, segments, it => it.LostTo) >= arrival);
            }
        }
    }

    /// <summary>The stop and the setup get ends of their own, and each piece follows the one before.</summary>
    private void AddUnbrokenPieces(LinearExpr[] stops, LinearExpr[] setups)
    {
        var longestSetup = station.Setup.Max() + station.LongestChangeover;
        for (var position = 0; position < rows.JobCount; position++)
        {
            var (k, name, ready) = (position, Name(i, position), rows.Free(i, position));
            if (k > 0 && station.StopLength > 0 && (station.ChoosesStops || k % station.StopEvery == 0))
            {
                var end = rows.Time($"stop_end_{name}", rows.Horizon, timing => timing.StopEnd(i, k));
                var lengths = new Stretch(station.ChoosesStops ? 0 : station.StopLength, station.StopLength);
                ready = AddPiece(
                    $"stop_{name}",
                    ready,
                    new(end, stops[k], lengths, it => (it.StopEnd(i, k), it.StopLength(i, k)))
                );
            }

            if (longestSetup > 0)
            {
                var end = rows.Time($"setup_end_{name}", rows.Horizon, timing => timing.SetupEnd(i, k));
                var lengths = new Stretch(station.Setup.Min(), longestSetup);
                ready = AddPiece(
                    $"setup_{name}",
                    ready,
                    new(end, setups[k], lengths, it => (it.SetupEnd(i, k), it.Preparation(i, k)))
                );
            }

            var times = new Stretch(station.P.Min(), station.P.Max());
            AddPiece(
                $"operation_{name}",
                ready,
                new(rows.C[i][k], rows.P(i, k), times, it => (it.End[i][k], station.P[it.Order[k]]))
            );
        }
    }

    /// <summary>
    /// end − length ≥ ready;  Σ from b ≤ end − length;  end ≤ Σ to b + H (1 − Σ b), over the open segments. It may
    /// take none only if it is empty: length ≤ longest · Σ b.
    /// </summary>
    private Variable AddPiece(string name, LinearExpr ready, Piece piece)
    {
        var gaps = Array.FindAll(calendar, segment => segment.IsOpen);
        var b = Vectors.Of(
            gaps.Length,
            s =>
                rows.Binary(
                    $"{name}_in_s{s + 1}",
                    it => piece.Timed(it) is (var end, > 0) && CalendarSegment.IndexOf(gaps, end) == s
                )
        );
        rows.Add($"{name}_ready", piece.End - piece.Length >= ready);
        rows.Add($"{name}_one_gap", new RangeConstraint(Sum(b), piece.Lengths.Start > 0 ? 1 : 0, 1));
        rows.Add($"{name}_from", piece.End - piece.Length >= Weighted(b, gaps, gap => gap.From));
        rows.Add($"{name}_to", piece.End <= rows.Units(rows.Horizon) + Weighted(b, gaps, gap => gap.To - rows.Horizon));
        if (piece.Lengths.Start == 0)
        {
            rows.Add($"{name}_needs_gap", piece.Length <= rows.Units(piece.Lengths.End) * Sum(b));
        }

        return piece.End;
    }

    /// <summary>Σ b = 1</summary>
    private Variable[] Choice(string name, CalendarSegment[] segments, Func<ShopTiming, long> moment)
    {
        var b = Vectors.Of(
            segments.Length,
            s => rows.Binary($"{name}_in_s{s + 1}", timing => CalendarSegment.IndexOf(segments, moment(timing)) == s)
        );
        rows.Add($"{name}_once", Sum(b) == 1);
        return b;
    }

    private LinearExpr Weighted(Variable[] b, CalendarSegment[] segments, Func<CalendarSegment, long> ticks) =>
        Sum(b.Length, s => rows.Units(ticks(segments[s])) * b[s]);

    /// <param name="End">When it ends.</param>
    /// <param name="Length">How long it takes.</param>
    /// <param name="Lengths">The least and the most that it can take.</param>
    /// <param name="Timed">Its end and length in a schedule.</param>
    private sealed record Piece(
        Variable End,
        LinearExpr Length,
        Stretch Lengths,
        Func<ShopTiming, (long End, long Length)> Timed
    );
}
