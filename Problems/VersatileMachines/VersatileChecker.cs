namespace FlowShopMip.Problems;

internal sealed class VersatileChecker(VersatileMachinesInstance instance) : TimelineChecker(instance)
{
    protected override void CheckProblemRules()
    {
        for (var job = 0; job < Jobs.Length; job++)
        {
            for (var operation = 1; operation <= 2; operation++)
            {
                var work = Jobs[job].Operation(operation);
                if (instance.Jobs[job].Time(operation, work.Machine) is { } length)
                {
                    CheckUninterrupted(work, length);
                }
                else
                {
                    Report($"Machine {work.Machine} cannot do operation {operation} of job '{Id(job)}'.");
                }
            }
        }
    }

    protected override Quantity Measure() =>
        instance.Objective == Objective.Makespan
            ? base.Measure()
            : Jobs.Sum(job => job.Operation(2).End.ToDecimal()) / Jobs.Length;
}
