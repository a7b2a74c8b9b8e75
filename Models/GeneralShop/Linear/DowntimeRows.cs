using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;
using static FlowShopMip.Models.ShopRows;

namespace FlowShopMip.Models;

/// <summary>One machine's downtime. A binary b[s] for each segment s of its calendar says where a moment lies.</summary>
internal sealed class DowntimeRows(ShopRows rows, int i, CalendarSegment[] calendar)
{
    private readonly Station station = rows.Shop.Machines[i];
    private readonly Margin margin = Margin.OfWork((decimal)rows.Units(1));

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
    /// </summary>
    private void AddWorkingTime(Calendar clock, LinearExpr[] stops, LinearExpr[] setups)
    {
        // Only an operation of length zero can end while the machine is closed.
        var segments = station.P.Contains(0) ? calendar : Array.FindAll(calendar, segment => segment.IsOpen);
        LinearExpr previous = Zero;
        for (var position = 0; position < rows.JobCount; position++)
        {
            var (k, name, p) = (position, Name(i, position), rows.P(i, position));
            var u = rows.Time($"u_{name}", rows.Horizon, timing => clock.OpenBefore(EndIn(timing, i, k)));
            if (k > 0 && station.Buffer != Station.Unlimited)
            {
                previous = AddWorkingFree(clock, segments, k);
            }

            rows.Add($"working_order_{name}", u >= previous + stops[k] + setups[k] + p);
            previous = u;

            var end = rows.Choice($"ends_{name}", segments, timing => EndIn(timing, i, k));
            rows.Add($"end_work_from_{name}", u >= end.Weighted(it => it.WorkFrom));
            rows.Add($"end_work_to_{name}", u <= end.Weighted(it => it.WorkTo));
            rows.Add($"end_lost_from_{name}", rows.C[i][k] - u >= end.Weighted(it => it.LostFrom));
            rows.Add($"end_lost_to_{name}", rows.C[i][k] - u <= end.Weighted(it => it.LostTo));
            var isEmpty = IsEmpty(k);
            if (station.P.Contains(0))
            {
                rows.Add($"ends_closed_{name}", end.IsClosed <= isEmpty);
            }

            // An end that is put off until after a downtime only pays where added rows or objectives reward it.
            if (rows.Program.Settings.KeepsEverySchedule)
            {
                var worked = u - end.Weighted(it => it.WorkFrom);
                rows.Program.AddStrict($"ends_with_work_{name}", worked + (margin.Size * isEmpty), margin);
            }

            AddStart(segments, k, u - p);
        }
    }

    /// <summary>
    /// With b the segment of the start, and v = u − p the start in working time:  v ≥ Σ workFrom b, and for a visit
    /// v + Σ lostTo b ≥ ready. A start s that other rows hold from above must be the first moment of work itself:
    /// Σ lostFrom b ≤ s − v ≤ Σ lostTo b, and v &lt; Σ workTo b unless the operation is empty.
    /// </summary>
    private void AddStart(CalendarSegment[] segments, int k, LinearExpr v)
    {
        var (name, ready, isExact) = (Name(i, k), rows.Ready(i, k), rows.HasStarts(i));
        if (ready is null && !isExact)
        {
            return;
        }

        // Work that starts as a gap opens lies in that gap, and not in the downtime before it.
        var b = rows.Choice(
            $"starts_{name}",
            segments,
            timing => StartIn(timing, i, k) + (isExact && station.P[timing.Order[k]] > 0 ? 1 : 0)
        );
        var latest = v + b.Weighted(it => it.LostTo);
        rows.Add($"start_work_{name}", v >= b.Weighted(it => it.WorkFrom));
        if (ready is not null)
        {
            rows.AddFor(
                $"start_arrival_{name}",
                (isExact ? rows.Start(i, k) : latest) - ready,
                k,
                j => station.Visits[j]
            );
        }

        if (isExact)
        {
            rows.Add($"start_lost_from_{name}", rows.Start(i, k) >= v + b.Weighted(it => it.LostFrom));
            rows.Add($"start_lost_to_{name}", rows.Start(i, k) <= latest);
            var left = b.Weighted(it => it.WorkTo) - v;
            rows.Program.AddStrict($"starts_with_work_{name}", left + (margin.Size * IsEmpty(k)), margin);
            if (station.P.Contains(0))
            {
                rows.Add($"start_work_to_{name}", left >= 0);
                rows.Add($"starts_closed_{name}", b.IsClosed <= IsEmpty(k));
            }
        }
    }

    /// <summary>
    /// When a machine that may be blocked is free for position k, in working time: w ≥ Σ workFrom b;  w + Σ lostTo b ≥ f
    /// </summary>
    private Variable AddWorkingFree(Calendar clock, CalendarSegment[] segments, int k)
    {
        var name = Name(i, k - 1);
        var w = rows.Time($"working_free_{name}", rows.Horizon, timing => clock.OpenBefore(timing.Free(i, k)));
        var b = rows.Choice($"free_{name}", segments, timing => timing.Free(i, k));
        rows.Add($"free_work_{name}", w >= b.Weighted(it => it.WorkFrom));
        rows.Add($"free_lost_{name}", w + b.Weighted(it => it.LostTo) >= rows.Free(i, k));
        return w;
    }

    private LinearExpr IsEmpty(int k) => rows.IsAmong(k, j => station.P[j] == 0);

    /// <summary>The stop and the setup get ends of their own, and each piece follows the one before.</summary>
    private void AddUnbrokenPieces(LinearExpr[] stops, LinearExpr[] setups)
    {
        var longestSetup = station.Setup.Max() + station.LongestChangeover;
        for (var position = 0; position < rows.JobCount; position++)
        {
            var (k, name, ready) = (position, Name(i, position), rows.Free(i, position));
            if (station.StopLength > 0 && station.MayStopBefore(k))
            {
                var end = rows.Time($"stop_end_{name}", rows.Horizon, timing => timing.StopEnd(i, k));
                var isSure = !station.ChoosesStops && station.SkipCount() == 0;
                var lengths = new Stretch(isSure ? station.StopLength : 0, station.StopLength);
                ready = rows.AddPiece(
                    $"stop_{name}",
                    calendar,
                    ready,
                    new(end, stops[k], lengths, it => new(it.StopEnd(i, k), it.StopLength(i, k)))
                );
            }

            if (longestSetup > 0)
            {
                var end = rows.Time($"setup_end_{name}", rows.Horizon, timing => timing.SetupEnd(i, k));
                var lengths = new Stretch(station.Setup.Min(), longestSetup);
                ready = rows.AddPiece(
                    $"setup_{name}",
                    calendar,
                    ready,
                    new(end, setups[k], lengths, it => new(it.SetupEnd(i, k), it.Preparation(i, k)))
                );
            }

            var times = new Stretch(station.P.Min(), station.P.Max());
            rows.AddPiece(
                $"operation_{name}",
                calendar,
                ready,
                new(rows.C[i][k], rows.P(i, k), times, it => new(EndIn(it, i, k), station.P[it.Order[k]]))
            );
        }
    }
}
