using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>A current solution and the random moves that lead away from it.</summary>
internal interface INeighbourhood
{
    double Cost { get; }

    /// <summary>Makes this plan the current solution.</summary>
    void Reset(int[] plan);

    /// <summary>Draws a move and makes it if the cost then is at most the ceiling.</summary>
    void TryMove(SeededRandom random, double ceiling);

    int[] Plan();
}
