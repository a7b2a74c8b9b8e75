using System.Numerics;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Whole numbers that are worked on side by side, so that one kernel serves every register width and none. A mask has
/// all bits set in the lanes that it picks.
/// </summary>
internal interface ILanes<TSelf, T>
    where TSelf : unmanaged, ILanes<TSelf, T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    static abstract int Count { get; }

    /// <summary>A bit for each lane that a mask picks.</summary>
    uint Bits { get; }

    T First { get; }

    T Least { get; }

    /// <summary>Whether a mask picks every lane.</summary>
    bool IsFull { get; }

    /// <summary>In each lane, the largest of that lane and those before it.</summary>
    TSelf RunningMax { get; }

    /// <summary>The last lane's number in every lane.</summary>
    TSelf AllLast { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf All(T value);

    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf Min(TSelf left, TSelf right);

    /// <summary>The mask of the lanes in which the left is at least the right.</summary>
    static abstract TSelf AtLeast(TSelf left, TSelf right);

    static abstract TSelf Select(TSelf mask, TSelf picked, TSelf others);
}
