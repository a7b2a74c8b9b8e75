using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>The general shop in native CP-SAT: times by job, and one order of pairs that all machines share.</summary>
internal sealed class ShopIntervals : JobIntervals
{
    public const ShopFeatures Supported = FeatureSets.FreeFlow | FeatureSets.Line;

    private const int MostJobsForAProof = 20;

    private readonly Twins? twins;

    public ShopIntervals(FlowShopInstance instance, ModelSettings settings, CpModel? model = null)
        : base(instance, Supported, settings, model)
    {
        ModelLimits.RequireSize(
            6.0 * Shop.JobCount * Shop.Machines.Sum(it => CalendarSegment.Count(it.Calendar, Horizon))
        );
        var segments = Array.ConvertAll(Shop.Machines, machine => CalendarSegment.Of(machine.Calendar, Horizon));
        ModelLimits.RequireSize(Shop.JobCount * segments.Sum(own => (3.0 * Shop.JobCount) + (6 * own?.Length ?? 0)));
        Order = new(Variables);
        Machines = Vectors.Of(Shop.MachineCount, i => new MachineIntervals(Variables, Order.On(i), i, segments[i]));
        JobEnds = Vectors.Of(Shop.JobCount, j => Machines[Shop.RouteOf(j).Last()].End[j]);
        MarkTimes(Machines.SelectMany(machine => machine.Start.Values.Concat(machine.End.Values)));
        AddJobOrder();
        for (var i = 0; i < Shop.MachineCount; i++)
        {
            BufferIntervals.Add(Variables, Machines, i);
        }

        Minimize(AddTotal());
        if (settings.Use == ModelUse.Solve && Shop.JobCount <= MostJobsForAProof)
        {
            Order.Guide(twins = Shop.Twins);
            foreach (var (i, machine) in Machines.Index())
            {
                new IdleTimes(Variables, machine.Queue, i).Add(machine.End, JobEnds, Total);
            }

            CpSatTuning.LeanOnPropagation(Tuning);
        }
    }

    public OrderLiterals Order { get; }

    public MachineIntervals[] Machines { get; }

    public override IntVar[] JobEnds { get; }

    public override IEnumerable<IntVar> AllEnds => Machines.SelectMany(machine => machine.End.Values);

    public override List<(IntVar Variable, long Value)> Encode(int[] plan) =>
        Variables.Encode(new ShopTiming(Shop, twins?.Sorted(plan) ?? plan));

    public override int[] DecodePlan(IList<long> solution)
    {
        var timing = TimingOf(solution);
        var chosen = Enumerable.Range(0, Shop.MachineCount).Where(i => Shop.Machines[i].ChoosesStops);
        var turns = chosen.SelectMany(_ => Enumerable.Range(0, Shop.JobCount), (i, k) => new Turn(k, i));
        return ShopPlan.Tidy(
            Shop,
            ShopPlan.Of(Shop, timing.Order, turns.Where(turn => timing.Stops[turn.Machine][turn.Position]))
        );
    }

    protected override IEnumerable<Leg> LegsOf(int j) =>
        from i in Shop.RouteOf(j)
        let station = Shop.Machines[i]
        select new Leg(
            Machines[i].Start[j],
            Machines[i].End[j],
            LinearExpr.Constant(station.P[j]),
            station.MaySplit(j),
            station.MinWait[j],
            station.MaxWait[j]
        );

    protected override ShopTiming TimingOf(IList<long> solution)
    {
        var order = JobOrders.Ascending(Array.ConvertAll(Order.Position, position => solution[position.Index]));
        return new(
            Shop,
            order,
            Array.ConvertAll(
                Machines,
                machine =>
                    Array.ConvertAll(
                        order,
                        j => machine.Stops?.GetValueOrDefault(j) is { } stop && solution[stop.Index] == 1
                    )
            ),
            Array.ConvertAll(Machines, EndsOn)
        );

        long[] EndsOn(MachineIntervals machine)
        {
            long last = 0;
            return Array.ConvertAll(
                order,
                j => last = machine.End.TryGetValue(j, out var end) ? solution[end.Index] : last
            );
        }
    }
}
