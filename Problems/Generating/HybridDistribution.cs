using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>The general shop's distribution, with a stage of parallel machines in the place of each machine.</summary>
internal sealed class HybridDistribution : ShopDistribution
{
    public override string Problem => ProblemNames.HybridFlowShop;

    protected override DistributionParameter[] Layout =>
        [
            new("stages", 5, 1, Limits.MaxMachines, "The number of stages. The shares of machines go by stage"),
            new("parallel", 2, 1, Limits.MaxMachines, "The machines in each stage"),
            new("max-parallel", 0, 0, Limits.MaxMachines, "If set, each stage has from --parallel to so many"),
            Share("unlike-share", inMix: 0.4m, "stages whose machines take different times"),
            new("unlike-spread", 0.5m, 0, 1, "How far those times differ: 0 is equal, 1 is independent")
            {
                IsWhole = false,
            },
            Share("barred-share", inMix: 0.1m, "a stage's other machines that cannot do a job; one always can"),
        ];

    protected override DistributionParameter[] Buffers => [];

    protected override Instance Draw(Dice dice)
    {
        var widest = dice["max-parallel"] == 0 ? "parallel" : "max-parallel";
        dice.RequireOrder("parallel", widest);
        return dice["stages"] * dice[widest] <= Limits.MaxMachines
            ? new HybridDraw(dice, StageCount(dice, "stages"), (int)dice[widest]).Instance()
            : throw new InputException(
                Invariant($"--stages times --{widest} is over the limit of {Limits.MaxMachines} machines.")
            );
    }
}
