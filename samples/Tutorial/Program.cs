using FlowShopMip.Tutorial;

NewObjective.Run();
CuttingPlanes.Run();
OwnHeuristic.Run();
