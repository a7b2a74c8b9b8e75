using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Draws moves of a job order where they are likely to pay: near late jobs, and to keep families together.
/// </summary>
internal sealed class AimedMoves(Shop shop)
{
    private readonly bool hasBatches =
        shop.HasChangeovers && shop.FamilyCount < shop.JobCount && shop.Precedence.IsEmpty;

    /// <summary>The positions of the jobs that are late, or miss their finishBy.</summary>
    public List<int> Late { get; } = [];

    /// <summary>Null if the move that was drawn would break a precedence.</summary>
    public OrderMove? Draw(SeededRandom random, int[] order)
    {
        var from = random.Below(order.Length);
        if (Late.Count > 0 && random.Below(5) < 3)
        {
            var late = Late[random.Below(Late.Count)];
            from =
                random.Below(4) == 0 ? late
                : random.Below(4) == 0 ? MovePositions.Near(random, late, order.Length)
                : late - MovePositions.Small(random, late + 1);
        }

        return hasBatches && random.Below(3) == 0
            ? OfBatch(random, order, from)
            : new OrderMove(from, MovePositions.Near(random, from, order.Length), random.Below(2) == 0).IfAllowed(
                order,
                shop.Precedence
            );
    }

    /// <summary>
    /// A job, or its whole run of one family, joins the next run of that family or goes anywhere near.
    /// </summary>
    private OrderMove? OfBatch(SeededRandom random, int[] order, int from)
    {
        var (family, first, last) = (shop.Family[order[from]], from, from);
        bool IsKin(int position) => (uint)position < order.Length && shop.Family[order[position]] == family;
        var isWhole = random.Below(2) == 0;
        while (isWhole && (IsKin(first - 1) || IsKin(last + 1)))
        {
            (first, last) = IsKin(first - 1) ? (first - 1, last) : (first, last + 1);
        }

        var (length, direction) = (last - first + 1, (2 * random.Below(2)) - 1);
        var passed = 1 + MovePositions.Small(random, 16);
        if (random.Below(3) > 0)
        {
            var edge = direction > 0 ? last : first;
            for (
                passed = 1;
                (uint)(edge + (direction * (passed + 1))) < order.Length && !IsKin(edge + (direction * (passed + 1)));

            )
            {
                passed++;
            }
        }

        return first + (direction * passed) is var to && to >= 0 && to + length <= order.Length
            ? new(first, to, false, length)
            : null;
    }
}
