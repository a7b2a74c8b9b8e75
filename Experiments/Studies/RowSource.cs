using System.Text.RegularExpressions;

namespace FlowShopMip.Experiments;

/// <summary>The rows of one file, in the order in which they were written.</summary>
internal sealed partial record RowSource(string Path, IReadOnlyList<StoredRow> Rows)
{
    /// <summary>When the file was last written, if that says anything of when its runs were made.</summary>
    public DateTime? Changed { get; init; }

    /// <summary>The shard that a name such as study-NAME-2-of-8.csv gives.</summary>
    public Shard? NamedShard { get; private init; }

    /// <summary>Whether a last line without its end was left out.</summary>
    public bool IsTorn { get; private init; }

    /// <summary>Whether a study was still running on it.</summary>
    public bool IsGrowing { get; private init; }

    public static RowSource Read(string path) =>
        HeldFile.Peek(path) is { } soFar
            ? Numbers.At(() => path, () => Of(path, soFar)) with
            {
                IsGrowing = true,
            }
            : InputFile.Parse(path, InputFile.ResultMegabytes, file => Of(path, file.Bytes));

    private static RowSource Of(string path, byte[] bytes)
    {
        var (rows, named) = (RowFormat.Parse(bytes).Rows, ShardInName(path));
        return new(path, rows.ConvertAll(stored => stored with { Shard = stored.Shard ?? named }))
        {
            Changed = SystemPath.IsStream(path) ? null : File.GetLastWriteTimeUtc(SystemPath.Resolve(path)),
            NamedShard = named,
            IsTorn = RowFormat.WholeLines(bytes) < bytes.Length,
        };
    }

    private static Shard? ShardInName(string path) =>
        ShardName().Match(path) is { Success: true, Groups: var groups }
        && new Shard(Numbers.ToInt(groups[1].Value), Numbers.ToInt(groups[2].Value)) is var shard
        && shard.Index >= 1
        && shard.Index <= shard.Count
            ? shard
            : null;

    [GeneratedRegex(@"(?<![0-9])([0-9]{1,9})-of-([0-9]{1,9})\.csv$", RegexOptions.IgnoreCase)]
    private static partial Regex ShardName();
}
