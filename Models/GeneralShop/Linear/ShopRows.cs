using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>
/// What the features of the positional model share: x[j,k] = 1 if job j takes position k, and c[i,k] is when that job
/// ends on machine i.
/// </summary>
internal sealed class ShopRows : HintedRows<ShopTiming>
{
    private readonly Variable[]?[] starts;
    private readonly Variable[]?[] frees;

    public ShopRows(Shop shop, LinearProgram program, Positions x, long horizon, bool isOpenEnded)
        : base(shop, program, horizon, isOpenEnded)
    {
        X = x;
        var (m, machines) = (shop.MachineCount, shop.Machines);
        C = Vectors.Of(m, i => Times("c", i, JobCount, EndIn));
        Through = Vectors.Of(m, i => machines[i].SkipCount() > 0 ? Times("t", i, JobCount, ThroughIn) : C[i]);
        starts = Vectors.Of(m, i => WaitRows.NeedStarts(shop, i) ? Times("s", i, JobCount, StartIn) : null);
        frees = Vectors.Of(
            m,
            i =>
                machines[i].Buffer == Station.Unlimited
                    ? null
                    : Times("f", i, JobCount - 1, (it, _, k) => it.Free(i, k + 1))
        );
    }

    public Positions X { get; }

    public Variable[][] C { get; }

    /// <summary>When a position is through with each machine and those before it. The last row is its completion.</summary>
    public Variable[][] Through { get; }

    public static string Name(int machine, int position) => $"m{machine + 1}_k{position + 1}";

    /// <summary>c[i,k] in a schedule. A job that skips the machine passes it like an empty operation, as it comes free.</summary>
    public static long EndIn(ShopTiming timing, int i, int k) =>
        timing.Visits(i, k) ? timing.End[i][k] : timing.Free(i, k);

    /// <summary>s[i,k] in a schedule.</summary>
    public static long StartIn(ShopTiming timing, int i, int k) =>
        timing.Visits(i, k) ? timing.Start(i, k) : timing.Free(i, k);

    /// <summary>Σj time[j] x[j,k]</summary>
    public LinearExpr At(int k, Func<int, long> time) => Expressions.Sum(JobCount, j => Units(time(j)) * X[j, k]);

    /// <summary>p[i,k], the operation at a position.</summary>
    public LinearExpr P(int i, int k) => At(k, j => Shop.Machines[i].P[j]);

    /// <summary>1 if the job at a position is one of some, otherwise 0.</summary>
    public LinearExpr IsAmong(int k, Func<int, bool> isOne) =>
        Expressions.Sum(Enumerable.Range(0, JobCount).Where(isOne).Select(j => X[j, k]));

    /// <summary>When the machine is free for a position: c[i,k−1] unless a full buffer can block it, and 0 at first.</summary>
    public LinearExpr Free(int i, int k) => k == 0 ? Expressions.Zero : (frees[i] ?? C[i])[k - 1];

    public bool HasStarts(int i) => starts[i] is not null;

    /// <summary>s[i,k], the first moment of work. Where downtime can split it, only if <see cref="HasStarts"/>.</summary>
    public LinearExpr Start(int i, int k) => starts[i] is { } own ? own[k] : C[i][k] - P(i, k);

    /// <summary>When the job's release or least wait is over, or null if it is there from the start.</summary>
    public LinearExpr? Ready(int i, int k) =>
        i > 0
            ? Through[i - 1][k]
                + (Shop.Uses(ShopFeatures.MinWaits) ? At(k, j => Shop.WaitBefore(j, i)) : Expressions.Zero)
        : Shop.Release.Max() > 0 ? At(k, j => Shop.Release[j])
        : null;

    /// <summary>Adds surplus ≥ 0, to hold if the jobs at some positions from k on are all of a kind.</summary>
    /// <param name="name">The row's.</param>
    /// <param name="surplus">It is at least −H for any other job.</param>
    /// <param name="k">The first position.</param>
    /// <param name="applies">Whether a job is of that kind.</param>
    /// <param name="positions">How many.</param>
    public void AddFor(string name, LinearExpr surplus, int k, Func<int, bool> applies, int positions = 1)
    {
        if (Enumerable.Range(0, JobCount).All(applies))
        {
            Add(name, surplus >= 0);
        }
        else
        {
            var others = Expressions.Sum(positions, l => IsAmong(k + l, j => !applies(j)));
            Program.AddSwitched(name, surplus, Units(Horizon), others);
        }
    }

    public Assignment Encode(int[] plan)
    {
        var timing = new ShopTiming(Shop, plan);
        return Encode(timing, X.Encode(timing.Order));
    }

    private long ThroughIn(ShopTiming timing, int i, int k) =>
        i < 0 ? Shop.Release[timing.Order[k]]
        : timing.Visits(i, k) ? timing.End[i][k]
        : ThroughIn(timing, i - 1, k);

    private Variable[] Times(string letter, int i, int count, Func<ShopTiming, int, int, long> ticks) =>
        Vectors.Of(count, k => Time($"{letter}_{Name(i, k)}", Horizon, timing => ticks(timing, i, k)));
}
