using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>Every Count-th instance of a study, from number Index on, counted from 1.</summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Checked(int index, int count) =>
        index >= 1 && index <= count
            ? new(index, count)
            : throw new InputException(Invariant($"There is no shard {index}/{count}. Give I/N with I from 1 to N."));

    public override string ToString() => Invariant($"{Index}/{Count}");
}
