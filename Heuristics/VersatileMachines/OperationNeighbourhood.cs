using System.Runtime.CompilerServices;
using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>Moves and reassigns operations in a dispatch list, for total flow time.</summary>
internal sealed class OperationNeighbourhood(VersatileShop shop) : INeighbourhood
{
    private const int LongestMove = 24;

    // Operation 2 · job + k, for k = 0 and 1, in dispatch order.
    private readonly int[] list = new int[2 * shop.JobCount];
    private readonly int[] machines = new int[2 * shop.JobCount];
    private readonly long[] ends = new long[2 * shop.JobCount];
    private readonly long[] replacedEnds = new long[2 * shop.JobCount];
    private readonly Clocks[] before = new Clocks[(2 * shop.JobCount) + 1];
    private readonly Clocks[] trial = new Clocks[(2 * shop.JobCount) + 1];
    private readonly int[] savedList = new int[LongestMove + 1];
    private readonly int[] savedMachines = new int[LongestMove + 1];
    private readonly bool[] seen = new bool[shop.JobCount];

    public double Cost { get; private set; }

    public int[] Plan() => Array.ConvertAll(list, operation => VersatileShop.Step(operation / 2, machines[operation]));

    public void Reset(int[] plan)
    {
        var position = 0;
        shop.Run(plan, (job, operation, machine, _, _) => machines[list[position++] = (2 * job) + operation] = machine);
        Retime(0, list.Length, double.MaxValue);
    }

    public void TryMove(SeededRandom random, double ceiling)
    {
        var length = Math.Min(list.Length, 2 + MovePositions.Small(random, LongestMove));
        var first = random.Below(list.Length - length + 1);
        var window = list.AsSpan(first, length);
        for (var index = 0; index < length; index++)
        {
            (savedList[index], savedMachines[index]) = (window[index], machines[window[index]]);
        }

        Disturb(window, random);
        RestoreJobOrder(window);
        if (!Retime(first, first + length, ceiling))
        {
            for (var index = 0; index < length; index++)
            {
                (window[index], machines[savedList[index]]) = (savedList[index], savedMachines[index]);
            }
        }
    }

    private void Disturb(Span<int> window, SeededRandom random)
    {
        var (from, to) = random.Below(2) == 0 ? (0, window.Length - 1) : (window.Length - 1, 0);
        var moved = window[from];
        switch (random.Below(5))
        {
            case 0:
                (window[from], window[to]) = (window[to], window[from]);
                break;
            case 1:
                SwitchMachine(moved);
                SwitchMachine(random.Below(2) == 0 ? window[to] : -1);
                break;
            case 2:
                JobOrders.Move(window, from, to);
                SwitchMachine(moved);
                break;
            case 3 when window.IndexOf(moved ^ 1) >= 0:
                JobOrders.Move(window, from, to);
                JobOrders.Move(window, window.IndexOf(moved ^ 1), to);
                break;
            default:
                JobOrders.Move(window, from, to);
                break;
        }
    }

    private void SwitchMachine(int operation)
    {
        if (operation >= 0 && shop.Can(operation / 2, operation % 2, 1 - machines[operation]))
        {
            machines[operation] = 1 - machines[operation];
        }
    }

    // Where a move carried an operation past the other one of its job, the two trade places.
    private void RestoreJobOrder(Span<int> window)
    {
        for (var index = 0; index < window.Length; index++)
        {
            if (seen[window[index] / 2] && window[index] % 2 == 0)
            {
                window[window.IndexOf(window[index] + 1)]--;
                window[index]++;
            }

            seen[window[index] / 2] = true;
        }

        foreach (var operation in window)
        {
            seen[operation / 2] = false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Retime(int first, int unchangedFrom, double ceiling)
    {
        var (m1, m2, flow) = before[first];
        var position = first;
        for (; position < list.Length; position++)
        {
            // With both machines no earlier than before, the rest can hardly win back what is already lost.
            ref var old = ref before[position];
            if (
                position >= unchangedFrom
                && m1 >= old.M1
                && m2 >= old.M2
                && Cost + flow - old.Flow + (Math.Min(m1 - old.M1, m2 - old.M2) * ((list.Length - position) / 2))
                    > ceiling
            )
            {
                break;
            }

            int operation = list[position],
                machine = machines[operation],
                isSecond = operation & 1;
            var start = Math.Max(machine == 0 ? m1 : m2, isSecond * ends[operation - isSecond]);
            var end = start + shop.Time(operation >> 1, isSecond, machine);
            (m1, m2) = machine == 0 ? (end, m2) : (m1, end);
            flow += isSecond * end;
            (replacedEnds[position], ends[operation], trial[position + 1]) = (ends[operation], end, new(m1, m2, flow));
        }

        if (position < list.Length || flow > ceiling)
        {
            while (--position >= first)
            {
                ends[list[position]] = replacedEnds[position];
            }

            return false;
        }

        trial.AsSpan(first + 1).CopyTo(before.AsSpan(first + 1));
        Cost = flow;
        return true;
    }

    private readonly record struct Clocks(long M1, long M2, long Flow);
}
