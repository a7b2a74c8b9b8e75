using System.Collections;

namespace FlowShopMip.Problems;

/// <summary>A list with an entry for each machine that keeps only one for each stage.</summary>
internal sealed class StageEntries<T>(IReadOnlyList<T> byStage, StageLayout layout) : IReadOnlyList<T>
{
    public IReadOnlyList<T> ByStage => byStage;

    public StageLayout Layout => layout;

    public int Count => layout.MachineCount;

    public T this[int machine] => byStage[layout.StageOf(machine)];

    public IEnumerator<T> GetEnumerator()
    {
        for (var machine = 0; machine < Count; machine++)
        {
            yield return this[machine];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
