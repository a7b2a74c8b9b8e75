namespace FlowShopMip.Formats;

/// <summary>Where a table has its jobs.</summary>
public enum JobLayout
{
    /// <summary>A job is a row. Written rows.</summary>
    Rows,

    /// <summary>A job is a column, and a machine a row. Written columns.</summary>
    Columns,

    /// <summary>A row is one operation: a job, a machine and a time. Written long.</summary>
    Operations,
}
