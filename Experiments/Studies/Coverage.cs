using System.Numerics;
using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>How much of a study some files hold: which shards are missing, and how many instances.</summary>
internal sealed class Coverage
{
    private const int MostListed = 100_000;

    private readonly int found;
    private readonly int? total;
    private readonly string[] unplaced;

    /// <summary>A paper's plan tells each instance's shard. For a folder, only the files can.</summary>
    public Coverage(IReadOnlyList<RowSource> sources, StudyPlan? paper)
    {
        StoredRow[] rows = [.. sources.SelectMany(source => source.Rows)];
        var places = paper
            ?.Cases.Index()
            .ToDictionary(placed => SafeText.Printable(placed.Item.Name), placed => placed.Index);
        found = rows.DistinctBy(stored => stored.Row.Instance).Count();
        total = places?.Count ?? rows.MaxBy(stored => (stored.Written, stored.Instances))?.Instances;

        // A shard may have no rows, and then only its file's name shows that it is here.
        var present = rows.Select(stored => stored.Shard)
            .Concat(sources.Where(source => source.Rows.Count == 0).Select(source => source.NamedShard))
            .OfType<Shard>()
            .ToHashSet();
        int[] counts = [.. present.Select(shard => shard.Count).Distinct().Order()];
        var placed = rows.Where(stored => stored.Shard is not null).Select(stored => stored.Row.Instance).ToHashSet();
        unplaced =
        [
            .. sources
                .Where(source => places is null && source.Rows.Any(stored => !placed.Contains(stored.Row.Instance)))
                .Select(source => source.Path)
                .Order(StringComparer.Ordinal),
        ];
        if (places is not null)
        {
            int[][] ofFiles =
            [
                .. sources.Select(source =>
                    source
                        .Rows.Select(stored => places.GetValueOrDefault(stored.Row.Instance, -1))
                        .Where(place => place >= 0)
                        .ToArray()
                ),
            ];
            counts =
                counts.Length > 0 ? counts : [Math.Max(1, Divisor(ofFiles.Select(Stride).Where(stride => stride > 1)))];
            present.UnionWith(
                counts.SelectMany(count =>
                    ofFiles.SelectMany(file => file).Select(place => new Shard((place % count) + 1, count))
                )
            );
        }

        // Shards of different splits, or files that do not say theirs, may cover the study between them.
        Missing =
            found >= total && (counts.Length > 1 || unplaced.Length > 0)
                ? []
                :
                [
                    .. counts
                        .SelectMany(count =>
                            Enumerable
                                .Range(1, Math.Clamp(total ?? count, 0, count))
                                .Select(index => new Shard(index, count))
                        )
                        .Where(shard => !present.Contains(shard))
                        .Take(MostListed),
                ];
    }

    public IReadOnlyList<Shard> Missing { get; }

    public IEnumerable<string> Notes()
    {
        foreach (var split in Missing.GroupBy(shard => shard.Count, shard => shard.Index))
        {
            yield return split.Count() == 1
                ? Invariant($"Shard {split.First()} of {split.Key} is missing.")
                : Invariant($"Shards {string.Join(", ", split)} of {split.Key} are missing.");
        }

        if (found < total)
        {
            yield return $"There are rows for {Numbers.Count(found)} of the study's {Numbers.Count(total)} instances. "
                + "Run or resume the shards that lack some.";
        }

        if (unplaced.Length > 0 && !(found >= total))
        {
            yield return $"No shard is recorded in {string.Join(", ", unplaced)}, so which are missing is not certain. "
                + "A name that ends in I-of-N.csv tells it.";
        }
    }

    // A shard's instances lie as far apart as there are shards.
    private static int Stride(int[] places) => Divisor(places.Select(place => place - places[0]));

    private static int Divisor(IEnumerable<int> numbers) =>
        numbers.Aggregate(0, (divisor, number) => (int)BigInteger.GreatestCommonDivisor(divisor, number));
}
