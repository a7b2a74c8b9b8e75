using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>An insertion or a swap in a job order.</summary>
internal readonly record struct OrderMove(int From, int To, bool Swaps)
{
    /// <summary>Null if the move that was drawn would break a precedence. There must be two jobs or more.</summary>
    public static OrderMove? Draw(SeededRandom random, int[] order, Precedence precedence)
    {
        var from = random.Below(order.Length);
        var to = random.Below(3) == 0 ? random.Below(order.Length) : MovePositions.Near(random, from, order.Length);
        var swaps = random.Below(2) == 0;
        return
            precedence.IsEmpty
            || (Passes(order, precedence, from, to) && (!swaps || Passes(order, precedence, to, from)))
            ? new(from, to, swaps)
            : null;
    }

    public void Apply(int[] order) => MovePositions.Apply(order, Swaps, From, To);

    public void Undo(int[] order) => MovePositions.Apply(order, Swaps, To, From);

    /// <summary>Whether the job at one position may pass all those up to another.</summary>
    private static bool Passes(int[] order, Precedence precedence, int from, int to) =>
        !(
            from < to
                ? order.AsSpan(from + 1, to - from).ContainsAny(precedence.Successors[order[from]])
                : order.AsSpan(to, from - to).ContainsAny(precedence.Predecessors[order[from]])
        );
}
