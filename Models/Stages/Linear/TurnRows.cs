using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// What one machine does between operations. With changeovers or stops, z[a,j] = 1 if job j comes directly after job a
/// there, and h[j] = 1 if it stops between them.
/// </summary>
internal sealed class TurnRows
{
    private readonly HintedRows<JobTiming> rows;
    private readonly Station station;
    private readonly int i;
    private readonly Dictionary<int, Variable> x;
    private readonly Dictionary<(int From, int To), Variable> z = [];
    private readonly Dictionary<int, Variable> h = [];

    /// <summary>
    /// Σa z[a,j] ≤ x[j];  Σb z[j,b] ≤ x[j];  and only one job has none before it: Σj x[j] − Σa Σj z[a,j] ≤ 1
    /// </summary>
    /// <param name="rows">The model's.</param>
    /// <param name="i">The machine.</param>
    /// <param name="own">The operations that it can take.</param>
    public TurnRows(HintedRows<JobTiming> rows, int i, IEnumerable<OperationRows> own)
    {
        (this.rows, this.i, station) = (rows, i, rows.Shop.Machines[i]);
        x = own.ToDictionary(it => it.Operation.Job, it => it.X[i]);
        if (!station.NeedsSuccessions() || x.Count < 2)
        {
            return;
        }

        foreach (var (a, j) in x.Keys.SelectMany(Others))
        {
            z[(a, j)] = rows.Binary($"next_j{a + 1}_{Name(j)}", it => it.On(i, j)?.Previous == a);
        }

        foreach (var j in x.Keys)
        {
            rows.Add($"one_before_{Name(j)}", Follows(j) <= x[j]);
            rows.Add($"one_after_{Name(j)}", Sum(Others(j).Select(it => z[(j, it.From)])) <= x[j]);
        }

        rows.Add($"one_first_m{i + 1}", Sum(x.Values) - Sum(z.Values) <= 1);
        if (station.LosesTimeToStops())
        {
            AddStops();
        }
    }

    /// <summary>Null if the machine has no such variables, or cannot take both.</summary>
    public Variable? Next(int a, int j) => z.GetValueOrDefault((a, j));

    /// <summary>Null if it makes no stop that takes time.</summary>
    public Variable? StopsBefore(int j) => h.GetValueOrDefault(j);

    /// <summary>Whether the job's turn may begin before its operation.</summary>
    public bool Prepares(int j) => station.Setup[j] > 0 || z.Count > 0;

    public LinearExpr StopLength(int j) => StopsBefore(j) is { } stops ? rows.Units(station.StopLength) * stops : Zero;

    /// <summary>setup[j] x[j] + Σa changeover[a,j] z[a,j]</summary>
    public LinearExpr SetupLength(int j) =>
        (rows.Units(station.Setup[j]) * x[j])
        + Sum(
            from pair in station.Changeovers is null ? [] : Others(j)
            let changeover = station.Preparation(pair.From, j) - station.Setup[j]
            where changeover > 0
            select rows.Units(changeover) * z[pair]
        );

    private string Name(int j) => ShopVariables.Name(i, j);

    private IEnumerable<(int From, int To)> Others(int j) => x.Keys.Where(a => a != j).Select(a => (a, j));

    private LinearExpr Follows(int j) => Sum(Others(j).Select(pair => z[pair]));

    /// <summary>
    /// e[j] is the wear after job j, at most W: the work or the count of jobs since the last stop, to which j adds
    /// w[j]. h[j] ≤ Σa z[a,j];  e[j] ≥ w[j] x[j];  z[a,j] ∧ ¬h[j] ⇒ e[j] ≥ e[a] + w[j];  and the cut Σ w x ≤ W (1 + Σ
    /// h)
    /// </summary>
    private void AddStops()
    {
        var limit = station.ChoosesStops ? rows.Units(station.WorkLimit) : station.StopEvery;
        double Added(int j) => station.ChoosesStops ? rows.Units(station.P[j]) : 1;
        var e = x.Keys.ToDictionary(
            j => j,
            j =>
                station.ChoosesStops
                    ? rows.Work($"wear_{Name(j)}", station.WorkLimit, it => it.On(i, j)?.Wear ?? 0)
                    : rows.Count($"jobs_{Name(j)}", station.StopEvery, it => it.On(i, j)?.Wear ?? 0)
        );
        foreach (var j in x.Keys)
        {
            h[j] = rows.Binary($"stop_{Name(j)}", it => it.On(i, j)?.Stops == true);
            rows.Add($"stop_after_visit_{Name(j)}", h[j] <= Follows(j));
            rows.Add($"own_wear_{Name(j)}", e[j] >= Added(j) * x[j]);
            foreach (var (a, _) in Others(j))
            {
                var isCut = 1 - z[(a, j)] + h[j];
                rows.Add($"carried_wear_j{a + 1}_{Name(j)}", e[j] >= e[a] + (Added(j) * x[j]) - (limit * isCut));
            }

            if (!station.ChoosesStops)
            {
                AddExactCount(e, j);
            }
        }

        rows.Add(
            $"enough_stops_m{i + 1}",
            Sum(x.Select(it => Added(it.Key) * it.Value)) <= limit * (1 + Sum(h.Values))
        );
    }

    /// <summary>
    /// A stop by count may not come early:  z[a,j] ⇒ e[j] ≤ e[a] + 1 − N h[j];  and the first job has e[j] ≤ 1
    /// </summary>
    private void AddExactCount(Dictionary<int, Variable> e, int j)
    {
        var every = station.StopEvery;
        rows.Add($"first_count_{Name(j)}", e[j] <= 1 + ((every - 1) * (Follows(j) - h[j])));
        foreach (var (a, _) in Others(j))
        {
            rows.Add($"counted_jobs_j{a + 1}_{Name(j)}", e[j] <= e[a] + 1 - (every * h[j]) + (every * (1 - z[(a, j)])));
        }
    }
}
