namespace FlowShopMip.Heuristics;

/// <summary>A local search that reports better plans as it goes, and counts its work in moves.</summary>
internal interface IImprover
{
    long Moves { get; }

    long MovesAtLastGain { get; }

    /// <summary>Goes on until the total of moves reaches the limit, or until told to stop.</summary>
    void Run(long moveLimit, Func<bool> shouldStop);
}
