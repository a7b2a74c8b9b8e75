using System.Runtime.CompilerServices;

namespace FlowShopMip.Solvers;

/// <summary>
/// Goes through the sets that one more job makes of a layer's sets. Adding a job to ascending sets leaves them
/// ascending, so a merge of one cursor for each job meets all the ways into a set at once, with no table and no lock.
/// </summary>
/// <param name="prerequisites">For each job, the set that must be placed before it.</param>
internal sealed class SetCursors(ulong[] prerequisites)
{
    private const ulong Exhausted = ulong.MaxValue;

    private readonly int[] cursors = new int[prerequisites.Length];
    private readonly ulong[] reached = new ulong[prerequisites.Length];

    /// <summary>Cuts the sets that can be reached into so many ranges, each from one limit up to the next.</summary>
    public static ulong[] Limits(ReadOnlySpan<ulong> sets, int count)
    {
        var limits = new ulong[count + 1];
        for (var part = 1; part < count; part++)
        {
            limits[part] = sets[(int)((long)part * sets.Length / count)];
        }

        limits[count] = Exhausted;
        return limits;
    }

    public void Begin(ReadOnlySpan<ulong> sets, ulong from)
    {
        for (var job = 0; job < cursors.Length; job++)
        {
            var found = sets.BinarySearch(from - Math.Min(from, 1UL << job));
            Seek(sets, job, found < 0 ? ~found : found);
        }
    }

    /// <summary>The least set that is left, and the jobs that can be its last. Each of them must then be taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (ulong Set, ulong LastJobs) Next()
    {
        var (all, set, jobs) = (reached, reached.Min(), 0UL);
        for (var job = 0; job < all.Length; job++)
        {
            jobs |= (all[job] == set ? 1UL : 0) << job;
        }

        return (set, jobs);
    }

    /// <summary>Where the set is that this job completes. The job's cursor moves on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take(ReadOnlySpan<ulong> sets, int job)
    {
        var group = cursors[job];
        Seek(sets, job, group + 1);
        return group;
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
}
