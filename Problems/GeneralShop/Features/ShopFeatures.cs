namespace FlowShopMip.Problems;

/// <summary>
/// What a shop can have beyond operations. A shop has one set of these, and every shortcut, bound, rule, model and
/// method lists those that it supports, so a new one is off or refused everywhere until somebody has checked it.
/// </summary>
[Flags]
internal enum ShopFeatures
{
    None = 0,
    DueDates = 1 << 0,
    Weights = 1 << 1,
    Setups = 1 << 2,
    Releases = 1 << 3,
    Deadlines = 1 << 4,
    Precedences = 1 << 5,
    Changeovers = 1 << 6,
    Downtime = 1 << 7,
    RepeatingDowntime = 1 << 8,
    NoResume = 1 << 9,
    StopsByCount = 1 << 10,
    StopsByWork = 1 << 11,
    Skips = 1 << 12,
    MinWaits = 1 << 13,
    MaxWaits = 1 << 14,
    Buffers = 1 << 15,

    /// <summary>Stages of machines with their own orders. Every hybrid shop has it.</summary>
    Stages = 1 << 16,

    /// <summary>Two machines of one stage differ in their times, the jobs that they can do, or their rules.</summary>
    UnlikeMachines = 1 << 17,
}
