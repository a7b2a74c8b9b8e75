using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// One thread's work on the next layer. Adding a job to ascending sets leaves them ascending, so a merge of one cursor
/// for each job meets all the ways into a set at once, with no table and no lock.
/// </summary>
internal sealed class LayerBuilder(ILayerRules rules)
{
    private const ulong Exhausted = ulong.MaxValue;
    private const int CandidatesPerCheck = 512;

    private readonly Candidates candidates = new(rules.StateLength);
    private readonly ulong[] prerequisites = rules.Prerequisites;
    private readonly int[] cursors = new int[rules.Prerequisites.Length];
    private readonly ulong[] reached = new ulong[rules.Prerequisites.Length];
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
        for (var job = 0; job < cursors.Length; job++)
        {
            var found = parents.Sets.BinarySearch(from - Math.Min(from, 1UL << job));
            Seek(parents.Sets, job, found < 0 ? ~found : found);
        }

        for (var set = reached.Min(); set < until; set = reached.Min())
        {
            rules.Enter(set, cutoff);
            candidates.Count = 0;
            for (var job = 0; job < cursors.Length; job++)
            {
                if (reached[job] == set)
                {
                    for (var (index, end) = parents.StatesOf(cursors[job]); index < end; index++)
                    {
                        candidates.Parent = index;
                        rules.Extend(parents.State(index), job, candidates);
                    }

                    Seek(parents.Sets, job, cursors[job] + 1);
                }
            }

            if (!Sift(set, cutoff, part, shouldStop))
            {
                return null;
            }
        }

        return part;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Seek(ReadOnlySpan<ulong> sets, int job, int group)
    {
        var needed = prerequisites[job];
        while (group < sets.Length && (sets[group] & (needed | (1UL << job))) != needed)
        {
            group++;
        }

        cursors[job] = group;
        reached[job] = group < sets.Length ? sets[group] | (1UL << job) : Exhausted;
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
