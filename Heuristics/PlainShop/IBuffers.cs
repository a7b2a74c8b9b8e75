namespace FlowShopMip.Heuristics;

/// <summary>
/// What lies between the machines of a plain shop. It is a type so that each kernel is compiled once for each answer,
/// and asks nothing in its loops.
/// </summary>
internal interface IBuffers
{
    /// <summary>Whether a job stays on its machine until the next one is free.</summary>
    static abstract bool Block { get; }
}

internal readonly struct UnlimitedBuffers : IBuffers
{
    public static bool Block => false;
}

internal readonly struct NoBuffers : IBuffers
{
    public static bool Block => true;
}
