namespace FlowShopMip.Problems;

internal sealed class DeterioratingChecker(DeterioratingJobsInstance instance) : SequencedChecker(instance)
{
    // Wide enough for times that passed through a spreadsheet's 15 digits, and far inside the optimality tolerance.
    private const double RelativeRounding = 1e-13;

    protected override Quantity EarliestTime => Quantity.FromDouble(instance.Start);

    protected override Quantity LatestTime => Quantity.FromDouble(1e305);

    protected override bool IsBefore(Quantity time, Quantity other) =>
        time.ToDouble() < other.ToDouble() * (1 - RelativeRounding);

    protected override void CheckMachine(int machine, int[] order)
    {
        foreach (var job in order)
        {
            var (times, work) = (instance.Jobs[job], Jobs[job].Operation(machine));
            var length = (machine == 1 ? times.P1 : times.P2) + (times.Rate * work.Start.ToDouble());
            CheckUninterrupted(work, Quantity.FromDouble(Math.Min(length, 1e307)));
        }
    }
}
