namespace FlowShopMip.Experiments;

/// <summary>A row of a file, with as much of its origin as the file records.</summary>
/// <param name="Row">The run.</param>
/// <param name="Data">The fingerprint of the instance alone, without any given order.</param>
/// <param name="Shard">The shard that ran it.</param>
/// <param name="Instances">How many instances the whole study had.</param>
/// <param name="Written">When it was appended, in UTC.</param>
internal sealed record StoredRow(
    StudyRow Row,
    string Data,
    Shard? Shard = null,
    int? Instances = null,
    DateTime? Written = null
)
{
    private static readonly HashSet<string> OwnMethods =
    [
        .. Catalog.All.SelectMany(catalog => catalog.Methods).Select(method => method.Name),
    ];

    /// <summary>
    /// For a file that records no origins. A method's fingerprint is its instance's. A given order has one of its own
    /// and no bound, and is written after the methods that ran on the same data.
    /// </summary>
    public static List<StoredRow> WithDataInferred(List<StoredRow> rows)
    {
        var ofInstances = rows.Select(stored => stored.Row)
            .Where(row => row.Bound is not null || OwnMethods.Contains(row.Method.Split(' ')[0]))
            .Select(row => row.Fingerprint)
            .ToHashSet();
        var latest = new Dictionary<string, string>();
        return rows.ConvertAll(stored =>
        {
            var (instance, fingerprint, _) = stored.Row.Key;
            if (ofInstances.Contains(fingerprint))
            {
                latest[instance] = fingerprint;
            }

            return stored with
            {
                Data = latest.GetValueOrDefault(instance, fingerprint),
            };
        });
    }
}
