using FlowShopMip.Problems;

namespace FlowShopMip.Tutorial;

internal static class Shops
{
    public static FlowShopInstance Orders { get; } =
        new([
            new("gear", [72, 59, 40]) { Due = 200 },
            new("shaft", [81, 48, 35]) { Due = 280 },
            new("flange", [24, 66, 52]) { Due = 260 },
            new("cam", [57, 80, 21]) { Due = 230 },
            new("pin", [15, 22, 64]) { Due = 330 },
        ]);

    public static VersatileMachinesInstance Cells { get; } =
        new(
            [
                new("gear", 14, 20, 37, 30),
                new("shaft", 48, 26, 33, 41),
                new("flange", 50, 25, 46, 66),
                new("cam", 5, 8, 31, 54),
                new("pin", 18, 13, 52, 38),
            ],
            Objective.MeanFlowTime
        );
}
