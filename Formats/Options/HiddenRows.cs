namespace FlowShopMip.Formats;

/// <summary>What becomes of a workbook's rows that are hidden, by a filter or by hand.</summary>
public enum HiddenRows
{
    /// <summary>They count as any other row.</summary>
    Include,

    /// <summary>They are left out.</summary>
    Skip,
}
