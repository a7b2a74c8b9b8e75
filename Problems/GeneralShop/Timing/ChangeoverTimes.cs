namespace FlowShopMip.Problems;

/// <summary>A machine's changeovers in ticks, between families that are numbered from 0.</summary>
internal sealed class ChangeoverTimes
{
    private const int MostFamiliesInAMatrix = 1000;

    private readonly int count;
    private readonly long anyChange;
    private readonly long[]? matrix;
    private readonly Dictionary<(int From, int To), long>? pairs;

    private ChangeoverTimes(int count, long anyChange, Dictionary<(int From, int To), long>? pairs)
    {
        this.count = count;
        this.anyChange = anyChange;
        this.pairs = pairs;
        Longest = pairs?.Values.Max() ?? anyChange;
        if (pairs is not null && count <= MostFamiliesInAMatrix && 8L * pairs.Count >= count * count)
        {
            matrix = new long[count * count];
            foreach (var ((from, to), time) in pairs)
            {
                matrix[(from * count) + to] = time;
            }
        }
    }

    public long Longest { get; }

    /// <summary>Null if no two of the families lose any time.</summary>
    public static ChangeoverTimes? Of(Changeover? given, Dictionary<string, int> families, Func<decimal, long> ticks)
    {
        var pairs = given
            ?.Table?.Where(pair =>
                pair.Value > 0 && families.ContainsKey(pair.Key.From) && families.ContainsKey(pair.Key.To)
            )
            .ToDictionary(pair => (families[pair.Key.From], families[pair.Key.To]), pair => ticks(pair.Value));
        return pairs?.Count > 0 || (given?.Time > 0 && families.Count > 1)
            ? new(families.Count, ticks(given!.Time ?? 0), pairs)
            : null;
    }

    public long Between(int from, int to) =>
        matrix is not null ? matrix[(from * count) + to]
        : pairs is not null ? pairs.GetValueOrDefault((from, to))
        : from == to ? 0
        : anyChange;

    /// <summary>
    /// For each family, the least changeover to it from the family of another job. Sizes of 1 ask for another family.
    /// </summary>
    public long[] LeastInto(int[] familySizes)
    {
        if (pairs is null)
        {
            return Array.ConvertAll(familySizes, size => size > 1 ? 0 : anyChange);
        }

        var into = pairs
            .Where(pair => pair.Key.From != pair.Key.To || familySizes[pair.Key.To] > 1)
            .ToLookup(pair => pair.Key.To, pair => pair.Value);
        return Vectors.Of(
            count,
            to => into[to].Count() < count - (familySizes[to] > 1 ? 0 : 1) ? 0 : into[to].DefaultIfEmpty().Min()
        );
    }
}
