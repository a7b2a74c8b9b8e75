using FlowShopMip.Models;
using FlowShopMip.Problems;
using FlowShopMip.Solvers;

var shop = new FlexibleMaintenanceInstance(
    [
        new("gear", 72, 59, Due: 200),
        new("shaft", 81, 48, Due: 320),
        new("flange", 24, 66, Due: 100),
        new("cam", 57, 80, Due: 400),
    ],
    workLimit: 120,
    maintenanceDuration: 15
);
Show("Free", FlowShop.Solve(shop));

// The shaft must come before the gear, and the first job must be through by time 130.
using var model = MipModel.Strong(shop);
model.Add(model.PositionOf("shaft") + 1 <= model.PositionOf("gear"));
model.Add(model.EndAt(position: 1, machine: 2) <= 130);
Show("Constrained", FlowShop.SolveModel(model));

static void Show(string label, SolveResult result) =>
    Console.WriteLine($"{label}: {string.Join(", ", result.Sequence!)}; tardiness {result.Objective}; {result.Status}");
