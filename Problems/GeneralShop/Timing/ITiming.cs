namespace FlowShopMip.Problems;

/// <summary>A job's turn on a machine, in ticks.</summary>
/// <param name="Job">Counted from 0.</param>
/// <param name="Machine">Counted from 0.</param>
/// <param name="Stops">Whether the machine stops first.</param>
/// <param name="StopEnd">When it is free after any such stop.</param>
/// <param name="Preparation">The length of the changeover and setup.</param>
/// <param name="SetupEnd">When they end.</param>
/// <param name="End">When the operation ends.</param>
/// <param name="Leave">When the job leaves the machine.</param>
internal readonly record struct TimedTurn(
    int Job,
    int Machine,
    bool Stops,
    long StopEnd,
    long Preparation,
    long SetupEnd,
    long End,
    long Leave
);

/// <summary>Every time of a schedule, from which its timeline is made.</summary>
internal interface ITiming
{
    Shop Shop { get; }

    /// <summary>Each machine's come in its own order.</summary>
    IEnumerable<TimedTurn> Turns { get; }
}
