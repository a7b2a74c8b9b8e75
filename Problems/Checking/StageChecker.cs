namespace FlowShopMip.Problems;

/// <summary>
/// Judges a timeline of a hybrid shop: each operation on one machine of its stage, in that machine's own order.
/// </summary>
internal sealed class StageChecker(HybridFlowShopInstance shop) : TimelineChecker(shop)
{
    public const ShopFeatures Supported = FeatureSets.Hybrid;

    protected override bool Allows(EntryKind kind) => Enum.IsDefined(kind) && kind != EntryKind.Blocked;

    protected override void CheckProblemRules()
    {
        JobLimitCheck.Check(shop, Jobs, Report);
        var rules = new ShopRuleCheck(shop, Jobs, Report);
        for (var stage = 1; stage <= shop.Stages.Count; stage++)
        {
            // A machine's own rules can be judged only on the work that may be there.
            if (
                Enumerable.Range(0, Jobs.Length).Select(job => Misplacement(job, stage)).OfType<string>().ToList()
                is [_, ..] faults
            )
            {
                faults.ForEach(Report);
                continue;
            }

            var turns = CommonOrder
                .OfStage(shop, Jobs, stage, Report)
                .ToLookup(job => Jobs[job].Operation(stage).Machine);
            foreach (var machine in shop.Layout.MachinesOf(stage - 1).Select(index => index + 1))
            {
                int[] order = [.. turns[machine]];
                rules.CheckMachine(machine, order, StopsOn(machine));
                CheckSetupsFollow(order, stage, machine);
            }
        }
    }

    protected override Quantity Measure() => ShopRuleCheck.Measure(shop, Jobs);

    private string? Misplacement(int job, int stage)
    {
        if (Jobs[job].Find(EntryKind.Operation, stage) is not { } work)
        {
            return null;
        }

        bool IsElsewhere(ScheduleEntry piece) => piece.Machine != work.Machine;
        var stray = work.Pieces.Find(IsElsewhere) ?? Jobs[job].Find(EntryKind.Setup, stage)?.Pieces.Find(IsElsewhere);
        return shop.StageOf(work.Machine) != stage
                ? $"Machine {work.Machine} runs {Describe(work.Pieces[0])}, which belongs on a machine of {shop.StageLabel(stage)}."
            : !shop.Jobs[job].Visits(work.Machine - 1)
                ? $"Job '{Id(job)}' runs on {shop.MachineLabel(work.Machine)}, which cannot do it."
            : stray is not null
                ? $"Job '{Id(job)}' starts operation {stage} on {shop.MachineLabel(work.Machine)}, but "
                    + $"{shop.MachineLabel(stray.Machine)} runs {Describe(stray)} from {stray.Start} to {stray.End}; a turn takes one machine."
            : null;
    }

    private void CheckSetupsFollow(int[] order, int stage, int machine)
    {
        foreach (var (earlier, later) in order.Zip(order.Skip(1)))
        {
            if (
                Jobs[later].Find(EntryKind.Setup, stage) is { } setup
                && setup.Start < Jobs[earlier].Operation(stage).End
            )
            {
                Report(
                    $"On {shop.MachineLabel(machine)}, the setup of job '{Id(later)}' starts at {setup.Start}, but job "
                        + $"'{Id(earlier)}' goes before it and ends at {Jobs[earlier].Operation(stage).End}."
                );
            }
        }
    }
}
