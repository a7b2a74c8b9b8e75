using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// One operation: x[i] = 1 if it runs on machine i, from s to c. Its machine's clock is working time where work resumes
/// after a downtime, and the real one elsewhere. On that clock its turn lasts from v to u.
/// </summary>
internal sealed class OperationRows
{
    private readonly HintedRows<JobTiming> rows;
    private readonly CalendarSegment[]?[] calendars;
    private readonly string name;

    /// <summary>
    /// Σi x[i] = 1;  c ≥ s + Σi p[i] x[i], with equality unless it may be split;  and its head as a cut
    /// </summary>
    /// <param name="rows">The model's.</param>
    /// <param name="operation">The operation.</param>
    /// <param name="calendars">By machine; null for one that is never closed by the horizon.</param>
    public OperationRows(HintedRows<JobTiming> rows, StageOperation operation, CalendarSegment[]?[] calendars)
    {
        (this.rows, this.calendars, Operation, name) = (rows, calendars, operation, operation.Name);
        var (j, stations) = (operation.Job, rows.Shop.Machines);
        X = operation.Machines.ToDictionary(
            i => i,
            i => rows.Binary($"x_j{j + 1}_m{i + 1}", it => it.On(i, j) is not null)
        );
        S = rows.Time($"s_{name}", Latest, it => operation.In(it).Start);
        C = rows.Time($"c_{name}", Latest, it => operation.In(it).End);
        HasClock = Array.Exists(operation.Machines, Resumes);
        U = HasClock ? rows.Time($"u_{name}", Latest, it => OnClock(operation.In(it), operation.In(it).End)) : C;
        P = Over(i => stations[i].P[j]);
        V = HasClock ? U - P : S;
        Rank = operation.MayBeEmpty
            ? rows.Count($"rank_{name}", rows.Shop.OperationCount, it => operation.In(it).Rank)
            : null;
        rows.Add($"one_machine_{name}", Sum(X.Values) == 1);
        rows.Add(
            $"length_{name}",
            Array.Exists(operation.Machines, i => stations[i].MaySplit(j)) ? C >= S + P : C == S + P
        );
        if (operation.Head > 0)
        {
            rows.Add($"head_{name}", S >= rows.Units(operation.Head));
        }

        if (operation.EarliestEnd > operation.Head + operation.Shortest)
        {
            rows.Add($"earliest_end_{name}", C >= rows.Units(operation.EarliestEnd));
        }
    }

    public StageOperation Operation { get; }

    public Dictionary<int, Variable> X { get; }

    public Variable S { get; }

    public Variable C { get; }

    public Variable U { get; }

    public LinearExpr V { get; private set; }

    public LinearExpr P { get; }

    /// <summary>Orders the operations of no length that tie. Null if it is never one of those.</summary>
    public Variable? Rank { get; }

    /// <summary>Whether u or v can differ from c or s.</summary>
    public bool HasOwnTurn => !ReferenceEquals(V, S);

    /// <summary>The upper limit of its times, in ticks.</summary>
    public long Latest => Math.Max(0, Operation.LatestEnd);

    private bool HasClock { get; }

    /// <summary>Σi ticks[i] x[i]</summary>
    public LinearExpr Over(Func<int, long> ticks) => Sum(X.Select(it => rows.Units(ticks(it.Key)) * it.Value));

    /// <summary>
    /// v ≤ u − p − the stop − the setup. Where work does not resume, each of the two lies in one gap.
    /// </summary>
    public void AddPreparation(int[][] groups, TurnRows?[] machines)
    {
        var j = Operation.Job;
        if (!Array.Exists(Operation.Machines, i => machines[i]!.Prepares(j)))
        {
            return;
        }

        var v = rows.Time($"v_{name}", Latest, it => OnClock(Operation.In(it), Operation.In(it).Free));
        var lengths = Operation.Machines.Select(i => machines[i]!.StopLength(j) + machines[i]!.SetupLength(j));
        rows.Add($"prepared_{name}", v + Sum(lengths) <= V);
        V = v;
        foreach (var group in groups.Where(group => calendars[group[0]] is not null && !Resumes(group[0])))
        {
            rows.Program.WithinHorizon(() => AddPieces(group, Array.ConvertAll(group, i => machines[i]!)));
        }
    }

    /// <summary>
    /// With e and b the segments of its end and its start in the calendar of its machine:  Σ workFrom e ≤ u ≤ Σ workTo
    /// e; Σ lostFrom e ≤ c − u ≤ Σ lostTo e;  and likewise b holds u − p and s. Work starts before its gap ends.
    /// </summary>
    public void AddDowntime(int[][] groups)
    {
        var (ends, starts) = (new List<SegmentChoice>(), new List<SegmentChoice>());
        var (j, stations) = (Operation.Job, rows.Shop.Machines);
        bool Splits(int i) => Resumes(i) && stations[i].MaySplit(j);
        foreach (var group in groups)
        {
            var (i, runs, where) = (group[0], Sum(group.Select(member => X[member])), $"j{j + 1}_m{group[0] + 1}");
            if (SegmentsOn(i) is not { } segments)
            {
                var always = Array.ConvertAll(group, _ => new CalendarSegment(0, rows.Horizon, 0, rows.Horizon));
                ends.Add(new(rows.Program, always, Array.ConvertAll(group, member => X[member])));
                starts.Add(ends[^1]);
                continue;
            }

            ends.Add(rows.Choice($"ends_{where}", segments, it => Operation.In(it, group)?.End, runs));
            starts.Add(
                Splits(i)
                    ? rows.Choice($"starts_{where}", segments, it => Operation.In(it, group)?.Start + 1, runs)
                    : ends[^1]
            );
        }

        Place("end", ends, C, U);
        Place("start", starts, S, U - P);
        var split = Array.FindAll(Operation.Machines, Splits);
        var isSplit = Sum(split.Select(i => X[i]));
        if (Array.Exists(Operation.Machines, i => stations[i].MaySplit(j)) && split.Length < X.Count)
        {
            rows.Add($"unsplit_{name}", C - S - P <= rows.Units(rows.Horizon) * isSplit);
        }

        if (split.Length == 0)
        {
            return;
        }

        var margin = Margin.OfWork((decimal)rows.Units(1));
        var waived = margin.Size * Sum(X.Where(it => !split.Contains(it.Key)).Select(it => it.Value));
        rows.Program.AddStrict($"starts_with_work_{name}", Weighted(starts, it => it.WorkTo) - U + P + waived, margin);

        // An end that is put off until after a downtime only pays where added rows or objectives reward it.
        if (rows.Program.Settings.KeepsEverySchedule)
        {
            rows.Program.AddStrict($"ends_with_work_{name}", U - Weighted(ends, it => it.WorkFrom) + waived, margin);
        }
    }

    private static LinearExpr Weighted(List<SegmentChoice> choices, Func<CalendarSegment, long> ticks) =>
        Sum(choices.Select(choice => choice.Weighted(ticks)));

    private bool Resumes(int i) => calendars[i] is not null && rows.Shop.Machines[i].Calendar!.Resumes;

    private long OnClock(Visit visit, long time) =>
        Resumes(visit.Machine) ? rows.Shop.Machines[visit.Machine].Calendar!.OpenBefore(time) : time;

    /// <summary>Where it can lie on a machine, with that machine's clock for working time; null if anywhere.</summary>
    private CalendarSegment[]? SegmentsOn(int i)
    {
        var station = rows.Shop.Machines[i];
        var (p, whole) = (station.P[Operation.Job], !station.MaySplit(Operation.Job));
        return p == 0
            ? (Resumes(i) ? calendars[i] : null)
            : calendars[i]
                ?.Where(it => it.IsOpen && (!whole || it.To - it.From >= p))
                .Select(it => Resumes(i) ? it : it with { WorkFrom = it.From, WorkTo = it.To })
                .ToArray();
    }

    private void Place(string what, List<SegmentChoice> choices, Variable time, LinearExpr working)
    {
        rows.Add($"{what}_work_from_{name}", working >= Weighted(choices, it => it.WorkFrom));
        rows.Add($"{what}_work_to_{name}", working <= Weighted(choices, it => it.WorkTo));
        if (HasClock)
        {
            rows.Add($"{what}_lost_from_{name}", time - working >= Weighted(choices, it => it.LostFrom));
            rows.Add($"{what}_lost_to_{name}", time - working <= Weighted(choices, it => it.LostTo));
        }
    }

    private void AddPieces(int[] group, TurnRows[] machines)
    {
        var (j, station, ready) = (Operation.Job, rows.Shop.Machines[group[0]], V);
        AddPiece("stop", station.LosesTimeToStops() ? station.StopLength : 0, it => it.StopLength(j), it => it.Stop);
        AddPiece("setup", station.Setup[j] + station.LongestChangeover, it => it.SetupLength(j), it => it.Setup);
        rows.Add($"set_up_j{j + 1}_m{group[0] + 1}", S >= ready);

        void AddPiece(string kind, long longest, Func<TurnRows, LinearExpr> length, Func<Visit, TimedPiece> piece)
        {
            TimedPiece Timed(JobTiming it) =>
                Operation.In(it, group) is { } visit ? piece(visit) : new(Operation.In(it).Start, 0);
            if (longest > 0)
            {
                var where = $"{kind}_j{j + 1}_m{group[0] + 1}";
                var end = rows.Time($"end_{where}", Latest, it => Timed(it).End);
                ready = rows.AddPiece(
                    where,
                    calendars[group[0]]!,
                    ready,
                    new(end, Sum(machines.Select(length)), new(0, longest), Timed)
                );
            }
        }
    }
}
