namespace FlowShopMip.Formats;

/// <summary>What a workbook shows a number as.</summary>
internal enum CellFormat
{
    Plain,
    Day,

    /// <summary>A day with its time.</summary>
    Moment,

    /// <summary>Hours, minutes or seconds alone, as h:mm has them. It shows no whole days.</summary>
    Clock,
    Duration,
}

/// <summary>What a workbook shows of a cell, beside its value.</summary>
internal sealed record CellStyle(CellFormat Format = CellFormat.Plain)
{
    public static CellStyle Plain { get; } = new();

    /// <summary>What is shown with a plain number, such as min, kg, % or $.</summary>
    public string Label { get; init; } = "";

    /// <summary>A length is shown as minutes and seconds, as mm:ss has it.</summary>
    public bool StartsAtMinutes { get; init; }

    public bool ShowsSeconds { get; init; }

    public bool IsStruck { get; init; }
}
