using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>One thread's work on the next layer.</summary>
internal sealed class LayerBuilder(ILayerRules rules)
{
    private const int CandidatesPerCheck = 512;

    private readonly Candidates candidates = new(rules.StateLength);
    private readonly SetCursors cursors = new(rules.Prerequisites);
    private int sinceCheck;
    private int unreported;

    /// <summary>
    /// The states of the sets from one up to another. Null if told to stop, which is asked with the count of new
    /// states.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Layer? Build(Layer parents, ulong from, ulong until, long cutoff, Func<int, bool> shouldStop)
    {
        var part = new Layer(rules.StateLength);
        cursors.Begin(parents.Sets, from);
        for (var (set, jobs) = cursors.Next(); set < until; (set, jobs) = cursors.Next())
        {
            rules.Enter(set, cutoff);
            candidates.Count = 0;
            for (; jobs != 0; jobs &= jobs - 1)
            {
                var job = BitOperations.TrailingZeroCount(jobs);
                for (var (index, end) = parents.StatesOf(cursors.Take(parents.Sets, job)); index < end; index++)
                {
                    candidates.Parent = index;
                    rules.Extend(parents.State(index), job, candidates);
                }
            }

            if (!Sift(set, cutoff, part, shouldStop))
            {
                return null;
            }
        }

        return part;
    }

    // A state that misses the cutoff stays a rival, since comparing is cheaper than bounding.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Sift(ulong set, long cutoff, Layer part, Func<int, bool> shouldStop)
    {
        var numbers = candidates.Sorted();
        var rivals = 0;
        for (var index = 0; index < numbers.Length; index++)
        {
            var number = numbers[index];
            var state = candidates.State(number);
            var rival = rivals - 1;
            while (rival >= 0 && !rules.Dominates(candidates.State(numbers[rival]), state))
            {
                rival--;
            }

            if (rival < 0)
            {
                numbers[rivals++] = number;
                if (rules.Judge(state) is var outlook && outlook.Bound < cutoff)
                {
                    part.Add(set, state, candidates.OriginOf(number), outlook);
                    unreported++;
                }
            }

            if (++sinceCheck == CandidatesPerCheck)
            {
                if (shouldStop(unreported))
                {
                    return false;
                }

                sinceCheck = 0;
                unreported = 0;
            }
        }

        return true;
    }
}
