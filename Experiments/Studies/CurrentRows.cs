namespace FlowShopMip.Experiments;

/// <summary>
/// One row for each instance and method, from the latest version of the instance. The order of the files plays no part.
/// </summary>
internal sealed class CurrentRows
{
    private readonly SortedSet<string> doubtful = new(StringComparer.Ordinal);

    private CurrentRows(IEnumerable<RowSource> sources) =>
        Rows = [
            .. sources
                .OrderBy(source => source.Path, StringComparer.Ordinal)
                .SelectMany((source, file) => source.Rows.Select(stored => new Entry(stored, file, source.Changed)))
                .GroupBy(entry => entry.Stored.Row.Instance)
                .OrderBy(instance => instance.Key, StringComparer.Ordinal)
                .SelectMany(instance => OfInstance([.. instance])),
        ];

    public IReadOnlyList<StoredRow> Rows { get; }

    /// <summary>The instances of which the rows themselves do not tell the latest version.</summary>
    public IReadOnlyCollection<string> Doubtful => doubtful;

    public static CurrentRows Of(IEnumerable<RowSource> sources) => new(sources);

    private IEnumerable<StoredRow> OfInstance(Entry[] entries)
    {
        var data = Latest(entries, stored => stored.Data).Data;
        return entries
            .Where(entry => entry.Stored.Data == data)
            .GroupBy(entry => entry.Stored.Row.Method)
            .Select(runs => Latest([.. runs], stored => stored.Row.Fingerprint));
    }

    /// <summary>
    /// Within a file the last row is the latest. Between files the rows' times decide. Where a time is lacking, a file
    /// that went on from a version outdates one that ends with it; and failing that, the files' own times decide.
    /// </summary>
    private StoredRow Latest(Entry[] entries, Func<StoredRow, string> versionOf)
    {
        if (entries is [var only])
        {
            return only.Stored;
        }

        History[] files =
        [
            .. entries
                .GroupBy(entry => entry.File)
                .Select(file => new History(file.Last(), [.. file.Select(entry => versionOf(entry.Stored))])),
        ];
        if (Array.Exists(files, file => file.Last.Stored.Written is null))
        {
            var standing = Array.FindAll(files, file => !Array.Exists(files, other => other.Outdates(file)));
            files = standing.Length > 0 ? standing : files;
            if (
                Array.Exists(files, file => file.Last.Stored.Written is null)
                && files.DistinctBy(file => file.Versions[^1]).Count() > 1
            )
            {
                doubtful.Add(entries[0].Stored.Row.Instance);
            }
        }

        return files.Select(file => file.Last).MaxBy(last => (last.Stored.Written, last.Changed))!.Stored;
    }

    private sealed record Entry(StoredRow Stored, int File, DateTime? Changed);

    private sealed record History(Entry Last, string[] Versions)
    {
        // Where an edit was undone, each file holds the other's last version, and the longer has seen more.
        public bool Outdates(History other) =>
            Versions[^1] != other.Versions[^1]
            && Versions.Contains(other.Versions[^1])
            && (!other.Versions.Contains(Versions[^1]) || Versions.Length > other.Versions.Length);
    }
}
