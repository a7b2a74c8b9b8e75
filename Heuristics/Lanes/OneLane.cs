using System.Runtime.CompilerServices;

namespace FlowShopMip.Heuristics;

/// <summary>The scalar path, for long times and for processors without vectors.</summary>
internal readonly struct OneLane(ulong value) : ILanes<OneLane, ulong>
{
    public static int Count => 1;

    public uint Bits => (uint)(First >> 63);

    public ulong First { get; } = value;

    public static OneLane operator +(OneLane left, OneLane right) => new(left.First + right.First);

    public ulong Least => First;

    public bool IsFull => First != 0;

    public OneLane RunningMax => this;

    public OneLane AllLast => this;

    public static OneLane operator -(OneLane left, OneLane right) => new(left.First - right.First);

    public static OneLane operator |(OneLane left, OneLane right) => new(left.First | right.First);

    public static OneLane All(ulong value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane Max(OneLane left, OneLane right) => Select(AtLeast(left, right), left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane Min(OneLane left, OneLane right) => Select(AtLeast(left, right), right, left);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane AtLeast(OneLane left, OneLane right) =>
        new((ulong)-(long)Unsafe.BitCast<bool, byte>(left.First >= right.First));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane Select(OneLane mask, OneLane picked, OneLane others) =>
        new(others.First ^ (mask.First & (picked.First ^ others.First)));
}
