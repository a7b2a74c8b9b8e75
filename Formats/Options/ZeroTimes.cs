namespace FlowShopMip.Formats;

/// <summary>What a job's time of 0 on a machine means.</summary>
public enum ZeroTimes
{
    /// <summary>An operation of no length, which still takes its turn.</summary>
    Keep,

    /// <summary>The job skips that machine.</summary>
    Skip,
}
