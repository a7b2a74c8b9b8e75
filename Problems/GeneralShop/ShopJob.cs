namespace FlowShopMip.Problems;

/// <summary>A job of a <see cref="FlowShopInstance"/>.</summary>
/// <param name="Id">A unique name.</param>
/// <param name="P">Its time on each machine.</param>
public sealed record ShopJob(string Id, IReadOnlyList<decimal> P)
{
    /// <summary>Its setup time on each machine, which may run before it arrives. Null for none.</summary>
    public IReadOnlyList<decimal>? Setup { get; init; }

    /// <summary>
    /// For each machine, whether it passes it by. Its time and setup there are 0, but unlike an operation of no length
    /// it takes no turn. Null if it visits all.
    /// </summary>
    public IReadOnlyList<bool>? Skips { get; init; }

    /// <summary>For each machine, its own <see cref="ShopMachine.MinWait"/>. Null keeps the machine's.</summary>
    public IReadOnlyList<decimal?>? MinWait { get; init; }

    /// <summary>For each machine, its own <see cref="ShopMachine.MaxWait"/>. Null keeps the machine's.</summary>
    public IReadOnlyList<decimal?>? MaxWait { get; init; }

    /// <summary>Its first operation starts no sooner.</summary>
    public decimal Release { get; init; }

    /// <summary>It is late if its last operation ends after this. Null for never.</summary>
    public decimal? Due { get; init; }

    /// <summary>Its share in a total; zero or more.</summary>
    public decimal Weight { get; init; } = 1;

    /// <summary>Its last operation must end by then.</summary>
    public decimal? FinishBy { get; init; }

    /// <summary>The ids of the jobs that must come before it in the order.</summary>
    public IReadOnlyList<string> After { get; init; } = [];

    /// <summary>What changeovers go by. Null stands for its id.</summary>
    public string? Family { get; init; }

    /// <summary>The <see cref="Release"/> as a moment, for <see cref="ShopCalendar.CreateShop"/> to convert.</summary>
    public DateTime? ReleaseDate { get; init; }

    /// <summary><see cref="Due"/> as a moment, likewise. Midnight is the start of a day.</summary>
    public DateTime? DueDate { get; init; }

    /// <summary><see cref="FinishBy"/> as a moment, likewise.</summary>
    public DateTime? FinishByDate { get; init; }

    internal string FamilyOrId => Family ?? Id;

    /// <summary>A job that skips each machine for which its time is null.</summary>
    public static ShopJob Visiting(string id, IReadOnlyList<decimal?> p)
    {
        ArgumentNullException.ThrowIfNull(p);
        return new(id, [.. p.Select(time => time ?? 0)])
        {
            Skips = p.Contains(null) ? [.. p.Select(time => time is null)] : null,
        };
    }

    /// <summary>The machine counts from 0.</summary>
    internal bool Visits(int machine) => Skips?[machine] != true;
}
