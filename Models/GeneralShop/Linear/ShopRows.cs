using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>
/// What the features of the positional model share: x[j,k] = 1 if job j takes position k, and c[i,k] is when that job
/// leaves machine i. Each variable is made together with its value in a schedule, so a warm start is always complete.
/// </summary>
internal sealed class ShopRows
{
    private readonly List<(Variable Variable, Func<ShopTiming, double> Value)> encodings = [];
    private readonly bool isOpenEnded;

    public ShopRows(Shop shop, LinearProgram program, Positions x, long horizon, bool isOpenEnded)
    {
        Shop = shop;
        Program = program;
        Horizon = horizon;
        this.isOpenEnded = isOpenEnded;
        X = x;
        C = Vectors.Of(
            shop.MachineCount,
            i => Vectors.Of(JobCount, k => Time($"c_{Name(i, k)}", horizon, timing => timing.End[i][k]))
        );
    }

    public Shop Shop { get; }

    public LinearProgram Program { get; }

    /// <summary>H, in ticks.</summary>
    public long Horizon { get; }

    public Positions X { get; }

    public Variable[][] C { get; }

    public int JobCount => Shop.JobCount;

    public static string Name(int machine, int position) => $"m{machine + 1}_k{position + 1}";

    public double Units(long ticks) => Program.Units(ticks);

    /// <summary>Σj time[j] x[j,k]</summary>
    public LinearExpr At(int k, Func<int, long> time) => Expressions.Sum(JobCount, j => Units(time(j)) * X[j, k]);

    /// <summary>p[i,k], the operation at a position.</summary>
    public LinearExpr P(int i, int k) => At(k, j => Shop.Machines[i].P[j]);

    /// <summary>c[i,k−1], and 0 before the first job.</summary>
    public LinearExpr Free(int i, int k) => k == 0 ? Expressions.Zero : C[i][k - 1];

    /// <summary>When the job reaches the machine, or null if it is there from the start.</summary>
    public LinearExpr? Arrival(int i, int k) =>
        i > 0 ? C[i - 1][k] + 0
        : Shop.Release.Max() > 0 ? At(k, j => Shop.Release[j])
        : null;

    /// <summary>A time that waiting can make later.</summary>
    public Variable Time(string name, long limit, Func<ShopTiming, long> ticks) =>
        Encoded(
            isOpenEnded ? Program.OpenTime(name, limit) : Program.Time(name, limit),
            timing => Units(ticks(timing))
        );

    /// <summary>A length of work.</summary>
    public Variable Work(string name, long limit, Func<ShopTiming, long> ticks) =>
        Encoded(Program.Time(name, limit), timing => Units(ticks(timing)));

    public Variable Binary(string name, Func<ShopTiming, bool> isSet) =>
        Encoded(Program.Binary(name), timing => isSet(timing) ? 1 : 0);

    public void Add(string name, LinearConstraint row) => Program.Add(name, row);

    public Assignment Encode(int[] plan)
    {
        var timing = new ShopTiming(Shop, plan);
        var values = X.Encode(timing.Order);
        encodings.ForEach(encoding => values[encoding.Variable] = encoding.Value(timing));
        return values;
    }

    private Variable Encoded(Variable variable, Func<ShopTiming, double> value)
    {
        encodings.Add((variable, value));
        return variable;
    }
}
