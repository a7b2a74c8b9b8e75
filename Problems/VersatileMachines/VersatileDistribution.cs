namespace FlowShopMip.Problems;

/// <summary>Lo, Chen and Chang's instances.</summary>
internal sealed class VersatileDistribution : Distribution
{
    public override string Problem => ProblemNames.VersatileMachines;

    public override IReadOnlyList<DistributionParameter> Parameters => TimeRange(1, 100);

    protected override Instance Draw(Dice dice) =>
        new VersatileMachinesInstance(
            dice.Jobs(id => new VersatileJob(id, dice.Time(), dice.Time(), dice.Time(), dice.Time())),
            dice.Objective ?? Objective.Makespan
        );
}
