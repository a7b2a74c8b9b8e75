namespace FlowShopMip.Problems;

/// <summary>How to read a date such as 03/04/2026 or 03.04.2026.</summary>
public enum DateOrder
{
    /// <summary>As 3 April. Written dmy.</summary>
    DayFirst,

    /// <summary>As 4 March. Written mdy.</summary>
    MonthFirst,
}
