namespace FlowShopMip.Formats;

/// <summary>What a chart tells apart: the kinds of entry, the changeover within a setup, and closed time.</summary>
internal enum BarStyle
{
    Operation,
    Changeover,
    Setup,
    Maintenance,
    Downtime,
    Closed,
    Blocked,
}

internal static class BarStyles
{
    public static BarStyle Of(EntryKind kind) =>
        kind switch
        {
            EntryKind.Operation => BarStyle.Operation,
            EntryKind.Setup => BarStyle.Setup,
            EntryKind.Maintenance => BarStyle.Maintenance,
            EntryKind.Blocked => BarStyle.Blocked,
            _ => BarStyle.Downtime,
        };

    /// <summary>Those that a legend must explain.</summary>
    public static IEnumerable<BarStyle> In(IEnumerable<Bar> bars)
    {
        var styles = new HashSet<BarStyle>();
        foreach (var bar in bars)
        {
            styles.Add(bar.Changeover is null ? bar.Style : BarStyle.Changeover);
            if (bar.Changeover?.End < bar.Entry.End)
            {
                styles.Add(BarStyle.Setup);
            }
        }

        return styles.Order();
    }
}
