namespace FlowShopMip.Formats;

/// <summary>Supplies what a table or a benchmark file lacks, and overrides what a JSON file has.</summary>
public sealed record ReadOptions
{
    /// <summary>One of <see cref="ProblemNames"/>. Null infers it from the fields.</summary>
    public string? Problem { get; init; }

    /// <summary>For versatile machines.</summary>
    public Objective? Objective { get; init; }

    /// <summary>For job-count maintenance. It replaces all of a file's rules.</summary>
    public IReadOnlyList<MaintenanceRule>? Maintenance { get; init; }

    /// <summary>For fixed downtime.</summary>
    public Downtime? Downtime { get; init; }

    /// <summary>For flexible maintenance.</summary>
    public decimal? WorkLimit { get; init; }

    /// <summary>For flexible maintenance.</summary>
    public decimal? MaintenanceDuration { get; init; }

    /// <summary>For deteriorating jobs.</summary>
    public double? Start { get; init; }

    /// <summary>The two machines to take from a wider benchmark, counted from 1.</summary>
    public (int First, int Second)? Machines { get; init; }

    /// <summary>Which instance to take from a benchmark file of several, counted from 1.</summary>
    public int? InstanceNumber { get; init; }

    /// <summary>The sheet of a workbook. Null takes the first visible one that holds the table.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether a workbook's hidden rows count. By default they do.</summary>
    public HiddenRows HiddenRows { get; init; }

    /// <summary>A point or a comma, to settle a table's numbers such as 1,234.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Told of anything in the file that is left out or assumed.</summary>
    public Action<string>? Warn { get; init; }
}
