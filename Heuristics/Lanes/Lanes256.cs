using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowShopMip.Heuristics;

/// <summary>A register of 256 bits, as AVX2 has.</summary>
internal readonly struct Lanes256<T>(Vector256<T> lanes) : ILanes<Lanes256<T>, T>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private readonly Vector256<T> lanes = lanes;

    public static int Count => Vector256<T>.Count;

    public uint Bits => lanes.ExtractMostSignificantBits();

    public T First => lanes.ToScalar();

    public T Least
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new Lanes128<T>(Vector128.Min(lanes.GetLower(), lanes.GetUpper())).Least;
    }

    public bool IsFull => lanes == Vector256<T>.AllBitsSet;

    public Lanes256<T> RunningMax
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var lower = Lanes128<T>.RunningMaxOf(lanes.GetLower());
            var upper = Lanes128<T>.RunningMaxOf(lanes.GetUpper());
            return new(Vector256.Create(lower, Vector128.Max(upper, Lanes128<T>.AllLastOf(lower))));
        }
    }

    public Lanes256<T> AllLast
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Vector256.Create(Lanes128<T>.AllLastOf(lanes.GetUpper())));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator +(Lanes256<T> left, Lanes256<T> right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator -(Lanes256<T> left, Lanes256<T> right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator |(Lanes256<T> left, Lanes256<T> right) => new(left.lanes | right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> All(T value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Max(Lanes256<T> left, Lanes256<T> right) => new(Vector256.Max(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Min(Lanes256<T> left, Lanes256<T> right) => new(Vector256.Min(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> AtLeast(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.GreaterThanOrEqual(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Select(Lanes256<T> mask, Lanes256<T> picked, Lanes256<T> others) =>
        new(Vector256.ConditionalSelect(mask.lanes, picked.lanes, others.lanes));
}
