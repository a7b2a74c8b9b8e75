using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>A swap in a job order, or an insertion of one job or of a run of them.</summary>
internal readonly record struct OrderMove(int From, int To, bool Swaps, int Length = 1)
{
    /// <summary>Null if the move that was drawn would break a precedence. There must be two jobs or more.</summary>
    public static OrderMove? Draw(SeededRandom random, int[] order, Precedence precedence)
    {
        var from = random.Below(order.Length);
        var to = random.Below(3) == 0 ? random.Below(order.Length) : MovePositions.Near(random, from, order.Length);
        return new OrderMove(from, to, random.Below(2) == 0).IfAllowed(order, precedence);
    }

    /// <summary>This move of single jobs, unless it would break a precedence.</summary>
    public OrderMove? IfAllowed(int[] order, Precedence precedence) =>
        precedence.IsEmpty || (Passes(order, precedence, From, To) && (!Swaps || Passes(order, precedence, To, From)))
            ? this
            : null;

    public void Apply(int[] order)
    {
        for (var moved = 0; moved < Length; moved++)
        {
            var offset = From < To ? Length - 1 - moved : moved;
            MovePositions.Apply(order, Swaps, From + offset, To + offset);
        }
    }

    public void Undo(int[] order) => (this with { From = To, To = From }).Apply(order);

    /// <summary>Whether the job at one position may pass all those up to another.</summary>
    private static bool Passes(int[] order, Precedence precedence, int from, int to) =>
        !(
            from < to
                ? order.AsSpan(from + 1, to - from).ContainsAny(precedence.Successors[order[from]])
                : order.AsSpan(to, from - to).ContainsAny(precedence.Predecessors[order[from]])
        );
}
