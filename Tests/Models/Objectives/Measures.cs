using FlowShopMip.Models;
using Cp = Google.OrTools.Sat;
using Lp = Google.OrTools.LinearSolver;

namespace FlowShopMip.Tests;

/// <summary>A figure of a schedule, as read from its timeline and as each kind of model has it.</summary>
internal sealed record Measure(
    string Name,
    Func<Timed, double> Read,
    Func<MipModel, Lp.LinearExpr> Linear,
    Func<CpSatModel, Cp.LinearExpr> Whole = null
)
{
    /// <summary>Whether it is a time, which no waiting can lower. The others may be maximised.</summary>
    public bool IsTime { get; init; } = true;

    /// <summary>Whether an interval model has it in time steps.</summary>
    public bool IsInSteps { get; init; } = true;
}

internal sealed record Timed(Instance Instance, Schedule Schedule, IReadOnlyList<string> Order)
{
    public IEnumerable<ScheduleEntry> Pieces(string id, int operation) =>
        Schedule.Entries.Where(it => it.Kind == EntryKind.Operation && it.Job == id && it.Operation == operation);

    public Quantity End(string id, int? operation = null) =>
        Schedule
            .Entries.Where(it =>
                it.Kind == EntryKind.Operation && it.Job == id && it.Operation == (operation ?? it.Operation)
            )
            .Max(it => it.End);
}

internal static class Measures
{
    public static IEnumerable<Measure> Of(Instance instance)
    {
        yield return new("cost", it => instance.Check(it.Schedule).Objective.Value.ToDouble(), model => model.Cost);
        yield return new(
            "makespan",
            it => instance.JobIds.Max(id => it.End(id)).ToDouble(),
            model => model.Makespan,
            model => model.Makespan
        );
        foreach (var (job, id) in instance.JobIds.Index())
        {
            yield return new(
                $"end {id}",
                it => it.End(id).ToDouble(),
                model => model.EndOf(id),
                model => model.EndOf(id)
            );
            int[] route = [.. Enumerable.Range(0, instance.StageCount).Where(stage => instance.Has(job, stage + 1))];
            foreach (var measure in OfOperation(id, 1 + route[job % route.Length]).Concat(OfDueDate(instance, job)))
            {
                yield return measure;
            }

            if (instance is HybridFlowShopInstance hybrid)
            {
                yield return OfMachine(id, 1 + hybrid.Layout.MachinesOf(route[job % route.Length])[^1]);
                continue;
            }

            yield return instance is SequencedInstance
                ? new Measure(
                    $"position {id}",
                    it => 1 + it.Order.ToList().IndexOf(id),
                    model => model.PositionOf(id),
                    model => ((ShopIntervalModel)model).PositionOf(id)
                )
                {
                    IsTime = false,
                    IsInSteps = false,
                }
                : new Measure(
                    $"machine {id}",
                    it => it.Pieces(id, 1).Single().Machine - 1,
                    model => model.RunsOn(id, 1, 2),
                    model => ((IntervalModel)model).RunsOn(id, 1, 2).AsExpr()
                )
                {
                    IsTime = false,
                    IsInSteps = false,
                };
        }
    }

    /// <summary>Every valid schedule in which nothing waits without need.</summary>
    public static IEnumerable<Timed> Enumerate(Instance instance) =>
        Plans(instance)
            .Where(plan => instance.Evaluate(plan) != Cost.Invalid)
            .Select(plan => new Timed(
                instance,
                instance.Timeline(plan),
                instance is SequencedInstance
                    ? Array.ConvertAll(plan[..instance.JobCount], job => instance.JobIds[job])
                    : null
            ));

    private static Measure OfMachine(string id, int machine) =>
        new(
            $"runs {id} {machine}",
            it => it.Schedule.Entries.Any(entry => entry.Job == id && entry.Machine == machine) ? 1 : 0,
            model => model.RunsOn(id, machine),
            model => ((HybridIntervalModel)model).RunsOn(id, machine).AsExpr()
        )
        {
            IsTime = false,
            IsInSteps = false,
        };

    private static IEnumerable<Measure> OfOperation(string id, int k) =>
        [
            new(
                $"start {id} {k}",
                it => it.Pieces(id, k).Min(piece => piece.Start).ToDouble(),
                model => model.StartOf(id, k),
                model =>
                    model is IntervalModel versatile ? versatile.StartOf(id, k)
                    : model is HybridIntervalModel hybrid ? hybrid.StartOf(id, k)
                    : ((ShopIntervalModel)model).StartOf(id, k)
            ),
            new($"end {id} {k}", it => it.End(id, k).ToDouble(), model => model.EndOf(id, k)),
        ];

    private static IEnumerable<Measure> OfDueDate(Instance instance, int job)
    {
        if (instance is not (IShopInstance or FlexibleMaintenanceInstance))
        {
            return [];
        }

        var (id, due) = (instance.JobIds[job], DueDate.TimeOf(instance, job) ?? 1e15m);
        return
        [
            new(
                $"tardiness {id}",
                it => (double)Math.Max(0, it.End(id).ToDecimal() - due),
                model => model.TardinessOf(id),
                model => (model as HybridIntervalModel)?.TardinessOf(id) ?? ((ShopIntervalModel)model).TardinessOf(id)
            ),
            new(
                $"late {id}",
                it => it.End(id) > due ? 1 : 0,
                model => model.IsLate(id),
                model => (model as HybridIntervalModel)?.IsLate(id) ?? ((ShopIntervalModel)model).IsLate(id)
            )
            {
                IsInSteps = false,
            },
        ];
    }

    public static IEnumerable<int[]> Plans(Instance instance)
    {
        var n = instance.JobCount;
        if (instance is VersatileMachinesInstance { Shop: var versatile })
        {
            var turns = RuleEnumeration
                .Orders(2 * n)
                .Select(order => Array.ConvertAll(order, a => a / 2))
                .DistinctBy(jobs => string.Concat(jobs));
            return turns
                .SelectMany(
                    _ => RuleEnumeration.Subsets(2 * n),
                    (jobs, flags) => Vectors.Of(2 * n, step => VersatileShop.Step(jobs[step], flags[step] ? 1 : 0))
                )
                .Where(plan =>
                    plan.Index()
                        .All(it =>
                            versatile.Can(
                                it.Item / 2,
                                plan.Take(it.Index).Count(step => step / 2 == it.Item / 2),
                                it.Item % 2
                            )
                        )
                );
        }

        if (instance is HybridFlowShopInstance { Shop: var stages })
        {
            return RuleEnumeration
                .Product(Vectors.Of(stages.Stages.Count, stage => StepsAt(stages, stage)))
                .Select(parts => parts.SelectMany(steps => steps.Select(step => step.Code)).ToArray());
        }

        if (instance is not FlowShopInstance { Shop: var shop })
        {
            return RuleEnumeration.Orders(n);
        }

        var choices = Enumerable
            .Range(0, shop.MachineCount)
            .Where(machine => shop.Machines[machine].ChoosesStops)
            .SelectMany(_ => Enumerable.Range(1, n - 1), (machine, position) => new Turn(position, machine))
            .ToArray();
        return RuleEnumeration
            .Orders(n)
            .SelectMany(
                _ => RuleEnumeration.Subsets(choices.Length),
                (order, chosen) => ShopPlan.Of(shop, order, choices.Where((_, index) => chosen[index]))
            );
    }

    /// <summary>Every way to give a stage's machines their orders and early stops, once each.</summary>
    private static Step[][] StepsAt(Shop shop, int stage)
    {
        int[] jobs = [.. Enumerable.Range(0, shop.JobCount).Where(job => shop.Visits(job, stage))];
        Step[] Choices(int job) =>
            [
                .. from machine in shop.Stages.MachinesOf(stage)
                where shop.Machines[machine].CanTake(job)
                from stops in shop.Machines[machine].ChoosesStops ? [false, true] : new[] { false }
                select new Step(job, machine, stops),
            ];
        return
        [
            .. RuleEnumeration
                .Orders(jobs.Length)
                .Select(order => Array.ConvertAll(order, index => jobs[index]))
                .Where(order =>
                    order.Index().All(it => !shop.Precedence.Predecessors[it.Item].Intersect(order[it.Index..]).Any())
                )
                .SelectMany(order => RuleEnumeration.Product(Array.ConvertAll(order, Choices)))
                .Where(steps => !steps.DistinctBy(step => step.Machine).Any(first => first.StopsEarly))
                .DistinctBy(steps => string.Join(' ', steps.OrderBy(step => step.Machine).Select(step => step.Code))),
        ];
    }
}
