using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>A checked solution: a value for each column that the model had, and the schedule that they describe.</summary>
internal sealed record ModelSolution(double[] Values, int[] Plan, Schedule Schedule);
