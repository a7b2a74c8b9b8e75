using System.Numerics;
using System.Runtime.Intrinsics;

namespace FlowShopMip.Heuristics;

/// <summary>Makes something for whichever lanes are chosen.</summary>
internal interface ILaneUser<out TResult>
{
    TResult With<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>;
}

internal static class LaneChoice
{
    /// <summary>The widest register that this processor has, or 0.</summary>
    public static int RegisterBits =>
        Vector256.IsHardwareAccelerated ? 256
        : Vector128.IsHardwareAccelerated ? 128
        : 0;

    /// <summary>Takes the most lanes that hold the largest number, with one value to spare.</summary>
    public static TResult Use<TResult>(ILaneUser<TResult> user, long largest, int registerBits) =>
        (registerBits, largest) switch
        {
            (256, < ushort.MaxValue) => user.With<Lanes256<ushort>, ushort>(),
            (256, < uint.MaxValue) => user.With<Lanes256<uint>, uint>(),
            (128, < ushort.MaxValue) => user.With<Lanes128<ushort>, ushort>(),
            (128, < uint.MaxValue) => user.With<Lanes128<uint>, uint>(),
            _ => user.With<OneLane, ulong>(),
        };
}
