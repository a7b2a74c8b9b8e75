using FlowShopMip.Models;
using Cp = Google.OrTools.Sat;
using Lp = Google.OrTools.LinearSolver;

namespace FlowShopMip.Tests;

/// <summary>A number that follows from a schedule's times, and how a user would write it in each kind of model.</summary>
internal sealed record Figure(
    string Name,
    Func<OperationTimes, double> Read,
    Func<MipModel, Lp.LinearExpr> Linear,
    Func<ShopIntervalModel, Cp.LinearExpr> Whole
)
{
    public static Figure operator +(Figure a, Figure b) =>
        new(
            $"{a} + {b}",
            it => a.Read(it) + b.Read(it),
            it => a.Linear(it) + b.Linear(it),
            it => a.Whole(it) + b.Whole(it)
        );

    public static Figure operator *(long weight, Figure a) =>
        new($"{weight}({a})", it => weight * a.Read(it), it => weight * a.Linear(it), it => weight * a.Whole(it));

    public static Figure operator -(Figure a, Figure b) => a + (-1 * b);

    public static Figure Of(double number) =>
        new($"{number}", _ => number, _ => Expressions.Zero + number, _ => Cp.LinearExpr.Constant((long)number));

    public override string ToString() => Name;
}

/// <summary>A tiny shop with downtime, and random rows and objectives that often reach far past its own horizon.</summary>
internal sealed class OwnDemands
{
    public const int LatestDate = 30;

    private readonly SeededRandom random;
    private readonly bool hasHalves;

    /// <param name="seed">Chooses all.</param>
    /// <param name="isWhole">Whether it must suit a model in whole numbers.</param>
    /// <param name="isLine">Whether the shop gets skips, waits and blocking.</param>
    public OwnDemands(int seed, bool isWhole, bool isLine)
    {
        random = new(seed);
        var (n, m) = new[] { (1, 3), (2, 2), (3, 1), (2, 1), (1, 2), (2, 2) }[random.Below(6)];
        (n, m) = isLine && m == 1 ? (2, 2) : (n, m);
        hasHalves = !isWhole && n * m < 4 && random.Below(3) == 0;
        Shop = new(
            Vectors.Of(
                n,
                j => new ShopJob($"J{j + 1}", Vectors.Of(m, _ => (decimal)random.Below(5)))
                {
                    Setup = random.Below(4) == 0 ? Vectors.Of(m, _ => (decimal)random.Below(3)) : null,
                    Due = random.Below(6) == 0 ? null : random.Between(-2, LatestDate),
                }
            ),
            Vectors.Of(
                m,
                _ => new ShopMachine
                {
                    Downtime = Vectors.Of(random.Below(3), _ => Period()),
                    Resume = random.Below(3) > 0,
                }
            ),
            Enum.GetValues<Objective>()[random.Below(6)] is var goal && isWhole && goal == Objective.MeanFlowTime
                ? Objective.TotalFlowTime
                : goal
        );
        Shop = isLine ? AsLine(Shop) : Shop;
        Rules = Vectors.Of(random.Below(4), _ => random.Below(5) == 0 ? [Rule(), Rule()] : new[] { Rule() });
        Goals = Vectors.Of(
            random.Below(4) == 0 ? 2 : 1,
            _ => random.Below(2) == 0 ? Loss() : Loss() + (random.Between(1, 3) * Loss())
        );
    }

    public FlowShopInstance Shop { get; }

    /// <summary>In each, at least one figure must not be negative.</summary>
    public Figure[][] Rules { get; }

    /// <summary>To be minimised, in order of priority.</summary>
    public Figure[] Goals { get; }

    /// <summary>Whether every row is of a kind for which a proof is promised.</summary>
    public bool IsRegular { get; private set; } = true;

    /// <summary>Of the clock on which to enumerate.</summary>
    public double Step => hasHalves ? 0.5 : 1;

    public bool Allows(OperationTimes times) =>
        Array.TrueForAll(Rules, rule => Array.Exists(rule, surplus => surplus.Read(times) >= -2e-6));

    public MipModel AddTo(MipModel model)
    {
        foreach (var rule in Rules)
        {
            var isWaived = rule.Length == 1 ? Expressions.Zero : model.Solver.MakeBoolVar("");
            foreach (var (index, surplus) in rule.Index())
            {
                model.Add(surplus.Linear(model) >= -2000 * (index == 0 ? isWaived : 1 - isWaived));
            }
        }

        model.Minimize(Goals[0].Linear(model));
        Array.ForEach(Goals[1..], goal => model.ThenMaximize(-goal.Linear(model)));
        return model;
    }

    public ShopIntervalModel AddTo(ShopIntervalModel model)
    {
        foreach (var rule in Rules)
        {
            var holds = Array.ConvertAll(rule, _ => model.Model.NewBoolVar(""));
            model.Model.AddBoolOr(holds);
            foreach (var (surplus, literal) in rule.Zip(holds))
            {
                model.Model.Add(surplus.Whole(model) >= 0).OnlyEnforceIf(rule.Length == 1 ? [] : [literal]);
            }
        }

        model.Minimize(Goals[0].Whole(model));
        Array.ForEach(Goals[1..], goal => model.ThenMaximize(-goal.Whole(model)));
        return model;
    }

    public override string ToString() =>
        $"{string.Join(" and ", Rules.Select(rule => string.Join(" or ", rule.Select(it => $"{it} >= 0"))))}; "
        + $"minimise {string.Join<Figure>(", then ", Goals)}";

    /// <summary>A variable of the user's that the objective holds down to the larger of a figure and 0.</summary>
    private static Figure Excess(Figure of, bool byEquation) =>
        new(
            $"max(0, {of})",
            it => Math.Max(0, of.Read(it)),
            model =>
            {
                var parts = model.Solver.MakeNumVarArray(2, 0, double.PositiveInfinity);
                model.Add(byEquation ? parts[0] - parts[1] == of.Linear(model) : parts[0] >= of.Linear(model));
                return parts[0];
            },
            model =>
            {
                var excess = model.Model.NewIntVar(0, byEquation ? 200 : 1_000_000_000, "");
                _ = byEquation
                    ? model.Model.AddMaxEquality(excess, [of.Whole(model), Cp.LinearExpr.Constant(0)])
                    : model.Model.Add(excess >= of.Whole(model));
                return excess;
            }
        );

    private static Figure Start(int j, int i) =>
        new(
            $"S{j + 1}.{i + 1}",
            it => it.Start[j, i],
            it => it.StartOf($"J{j + 1}", i + 1),
            it => it.StartOf($"J{j + 1}", i + 1)
        );

    private static Figure End(int j, int i) =>
        new(
            $"C{j + 1}.{i + 1}",
            it => it.End[j, i],
            it => it.EndOf($"J{j + 1}", i + 1),
            it => it.EndOf($"J{j + 1}", i + 1)
        );

    private FlowShopInstance AsLine(FlowShopInstance shop) =>
        new(
            [
                .. shop.Jobs.Select(job =>
                {
                    var skipped = random.Below(2 * shop.MachineCount);
                    decimal[] Cleared(IEnumerable<decimal> times) =>
                        [.. times.Select((time, i) => i == skipped ? 0 : time)];
                    return job with
                    {
                        P = Cleared(job.P),
                        Setup = job.Setup is null ? null : Cleared(job.Setup),
                        Skips = Vectors.Of(shop.MachineCount, i => i == skipped),
                    };
                }),
            ],
            [
                .. shop.Machines.Select(machine =>
                {
                    var least = random.Below(2) * random.Below(6);
                    return machine with
                    {
                        MinWait = least,
                        MaxWait = random.Below(2) == 0 ? null : least + (random.Below(2) * random.Below(15)),
                        Buffer = random.Below(2) == 0 ? null : 0,
                    };
                }),
            ],
            shop.Objective
        );

    private int[] Route(int j) =>
        [.. Enumerable.Range(0, Shop.MachineCount).Where(i => Shop.Jobs[j].Skips?[i] != true)];

    private DowntimePeriod Period()
    {
        var (start, length) = (random.Below(25), 1 + random.Below(random.Below(3) == 0 ? 15 : 3));
        return new(start, start + length, random.Below(3) == 0 && length < 4 ? 8 * (1 + random.Below(2)) : null);
    }

    private Figure Date() => Figure.Of(random.Below(LatestDate) + (hasHalves ? 0.5 : 0));

    private Figure Time()
    {
        var j = random.Below(Shop.JobCount);
        var i = Route(j)[random.Below(Route(j).Length)];
        return random.Below(2) == 0 ? Start(j, i) : End(j, i);
    }

    /// <summary>Between two machines, or on a job's only machine before it starts.</summary>
    private Figure Wait()
    {
        var j = random.Below(Shop.JobCount);
        var route = Route(j);
        var step = random.Below(Math.Max(1, route.Length - 1));
        return route.Length > 1 ? Start(j, route[step + 1]) - End(j, route[step]) : Start(j, route[0]);
    }

    private double Tardiness(OperationTimes times, int j) =>
        Math.Max(0, times.End[j, Route(j)[^1]] - (double?)Shop.Jobs[j].Due ?? 0);

    private Figure Tardiness(int j) =>
        new($"T{j + 1}", it => Tardiness(it, j), it => it.TardinessOf($"J{j + 1}"), it => it.TardinessOf($"J{j + 1}"));

    private Figure IsLate(int j) =>
        new(
            $"U{j + 1}",
            it => Tardiness(it, j) > 2e-6 ? 1 : 0,
            it => it.IsLate($"J{j + 1}"),
            it => it.IsLate($"J{j + 1}")
        );

    private Figure Rule()
    {
        var kind = random.Below(10);
        IsRegular &= kind != 9;
        return kind switch
        {
            0 or 1 => Time() - Date(),
            2 => Date() + Date() - Time(),
            3 => Wait() - Figure.Of(random.Below(12)),
            4 or 5 => Figure.Of(random.Below(3)) - Wait(),
            6 => Time() - Time() - Figure.Of(random.Between(-5, 15)),
            7 => Time() + Time() - Date() - Date(),
            8 => Tardiness(random.Below(Shop.JobCount)) - Figure.Of(random.Below(9)),
            _ => (2 * Time()) - (3 * Time()) - Figure.Of(random.Between(-9, 9)),
        };
    }

    private Figure Loss() =>
        random.Below(8) switch
        {
            0 => Time(),
            1 => Tardiness(random.Below(Shop.JobCount)),
            2 => IsLate(random.Below(Shop.JobCount)),
            3 => Wait(),
            4 => Excess(Wait(), byEquation: random.Below(2) == 0),
            5 => Cost(),
            _ => Excess(Date() - Time(), byEquation: random.Below(3) == 0),
        };

    private Figure Cost()
    {
        double Ends(OperationTimes times, Func<IEnumerable<double>, double> join) =>
            join(Enumerable.Range(0, Shop.JobCount).Select(j => times.End[j, Route(j)[^1]]));
        IEnumerable<double> Delays(OperationTimes times) =>
            Enumerable.Range(0, Shop.JobCount).Select(j => Tardiness(times, j));
        return new(
            $"{Shop.Objective}",
            it =>
                Shop.Objective switch
                {
                    Objective.Makespan => Ends(it, Enumerable.Max),
                    Objective.TotalTardiness => Delays(it).Sum(),
                    Objective.MaxTardiness => Delays(it).Max(),
                    Objective.LateJobs => Delays(it).Count(delay => delay > 2e-6),
                    _ => Ends(it, Enumerable.Sum),
                },
            it => (Shop.Objective == Objective.MeanFlowTime ? Shop.JobCount : 1) * it.Cost,
            it => it.Cost + 0
        );
    }
}
