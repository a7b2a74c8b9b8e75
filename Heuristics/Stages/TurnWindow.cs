using System.Runtime.CompilerServices;

namespace FlowShopMip.Heuristics;

/// <summary>The next few turns of a machine, between the link that leads to them and the rest of its chain.</summary>
internal struct TurnWindow
{
    /// <summary>It has room for one more.</summary>
    public const int MostTurns = 3;

    public Turns Jobs;
    public int Count;
    public int Link;
    public int Rest;
    public long Start;
    public long End;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TurnWindow(StageChains stage, int link, long start, int width)
    {
        (Link, Start) = (link, start);
        for (Rest = stage.Next[link]; Count < width && Rest != stage.End; Rest = stage.Next[Rest])
        {
            Jobs[Count++] = Rest;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Remove(int index)
    {
        var job = Jobs[index];
        for (Count--; index < Count; index++)
        {
            Jobs[index] = Jobs[index + 1];
        }

        return job;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(int index, int job)
    {
        for (var slot = Count++; slot > index; slot--)
        {
            Jobs[slot] = Jobs[slot - 1];
        }

        Jobs[index] = job;
    }

    [InlineArray(MostTurns + 1)]
    internal struct Turns
    {
        private int first;
    }
}
