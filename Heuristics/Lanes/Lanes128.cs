using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FlowShopMip.Heuristics;

/// <summary>A register of 128 bits, as ARM and every x64 have.</summary>
internal readonly struct Lanes128<T>(Vector128<T> lanes) : ILanes<Lanes128<T>, T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private readonly Vector128<T> lanes = lanes;

    public static int Count => Vector128<T>.Count;

    public uint Bits => lanes.ExtractMostSignificantBits();

    public T First => lanes.ToScalar();

    public T Least
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (typeof(T) == typeof(ushort) && Sse41.IsSupported)
            {
                return Sse41.MinHorizontal(lanes.AsUInt16()).As<ushort, T>().ToScalar();
            }

            var least = Vector128.Min(
                lanes,
                Vector128.Shuffle(lanes.AsUInt32(), Vector128.Create(2u, 3, 0, 1)).As<uint, T>()
            );
            least = Vector128.Min(least, (least.AsUInt64() >> 32).As<ulong, T>());
            return typeof(T) == typeof(ushort) ? T.Min(least[0], least[1]) : least[0];
        }
    }

    public bool IsFull => lanes == Vector128<T>.AllBitsSet;

    public Lanes128<T> RunningMax
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(RunningMaxOf(lanes));
    }

    public Lanes128<T> AllLast
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(AllLastOf(lanes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> RunningMaxOf(Vector128<T> lanes)
    {
        if (typeof(T) == typeof(ushort))
        {
            var before = Vector128.Shuffle(lanes.AsUInt16(), Vector128.Create((ushort)0, 0, 1, 2, 3, 4, 5, 6));
            lanes = Vector128.Max(lanes, before.As<ushort, T>());
            before = Vector128.Shuffle(lanes.AsUInt16(), Vector128.Create((ushort)0, 0, 0, 1, 2, 3, 4, 5));
            lanes = Vector128.Max(lanes, before.As<ushort, T>());
            before = Vector128.Shuffle(lanes.AsUInt16(), Vector128.Create((ushort)0, 0, 0, 0, 0, 1, 2, 3));
            return Vector128.Max(lanes, before.As<ushort, T>());
        }

        lanes = Vector128.Max(lanes, Vector128.Shuffle(lanes.AsUInt32(), Vector128.Create(0u, 0, 1, 2)).As<uint, T>());
        return Vector128.Max(lanes, Vector128.Shuffle(lanes.AsUInt32(), Vector128.Create(0u, 0, 0, 1)).As<uint, T>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> AllLastOf(Vector128<T> lanes) =>
        typeof(T) == typeof(ushort)
            ? Vector128.Shuffle(lanes.AsUInt16(), Vector128.Create((ushort)7)).As<ushort, T>()
            : Vector128.Shuffle(lanes.AsUInt32(), Vector128.Create(3u)).As<uint, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> left, Lanes128<T> right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator |(Lanes128<T> left, Lanes128<T> right) => new(left.lanes | right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> All(T value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Max(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Max(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Min(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Min(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> AtLeast(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.GreaterThanOrEqual(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Select(Lanes128<T> mask, Lanes128<T> picked, Lanes128<T> others) =>
        new(Vector128.ConditionalSelect(mask.lanes, picked.lanes, others.lanes));
}
