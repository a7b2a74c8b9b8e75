namespace FlowShopMip.Models;

/// <summary>What a model is built for, which decides its units and the shortcuts that it may take.</summary>
internal enum ModelUse
{
    /// <summary>Solved as it stands. Times are ticks, so every coefficient is whole.</summary>
    Solve,

    /// <summary>Written to a file, in the user's units.</summary>
    Export,

    /// <summary>
    /// Open to the user's own constraints: in the user's units, and no schedule is ruled out as dominated.
    /// </summary>
    Extend,
}

/// <param name="Use">What the model is built for.</param>
/// <param name="Backend">Null builds the linear relaxation, for GLOP.</param>
internal sealed record ModelSettings(ModelUse Use, Backend? Backend)
{
    /// <summary>The cost of some schedule, in the solvers' units. It may shorten a horizon.</summary>
    public double? KnownCost { get; init; }

    /// <summary>Ticks added to the horizon, for constraints that make machines wait.</summary>
    public long ExtraTime { get; init; }

    public CancellationToken Stop { get; init; }

    /// <summary>Whether the model must do without dominance cuts, because constraints will be added to it.</summary>
    public bool KeepsEverySchedule { get; init; } = Use == ModelUse.Extend;
}
