namespace FlowShopMip.Problems;

/// <summary>The time that a machine loses between two jobs, by their families. The first job has none.</summary>
public sealed class Changeover
{
    /// <summary>One time that applies whenever the family changes.</summary>
    public Changeover(decimal time) => Time = time;

    /// <summary>A time for each pair of families. A missing pair takes none.</summary>
    public Changeover(IEnumerable<KeyValuePair<(string From, string To), decimal>> table) =>
        Table = new Dictionary<(string From, string To), decimal>(table).AsReadOnly();

    /// <summary>The time for any change of family, or null if there is a <see cref="Table"/>.</summary>
    public decimal? Time { get; }

    /// <summary>The time for each pair, or null if one <see cref="Time"/> serves all.</summary>
    public IReadOnlyDictionary<(string From, string To), decimal>? Table { get; }

    internal IEnumerable<decimal> Times => Table?.Values ?? [Time ?? 0];

    /// <summary>The time between a job of one family and a job of another, or of the same.</summary>
    public decimal Between(string from, string to) =>
        Table?.GetValueOrDefault((from, to)) ?? (from == to ? 0 : Time ?? 0);
}
