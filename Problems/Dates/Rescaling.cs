namespace FlowShopMip.Problems;

/// <summary>Puts times into a finer unit.</summary>
/// <param name="Factor">How many of the new unit make one of the old.</param>
internal readonly record struct Rescaling(decimal Factor)
{
    public static Rescaling Between(TimeUnit given, TimeUnit finer) => new(finer.Count(given.Length()));

    // A time that is out of range stays as it is, for the instance to refuse.
    public decimal Of(decimal time) => Factor == 1 || Math.Abs(time) > Limits.MaxTime ? time : time * Factor;

    public decimal? Of(decimal? time) => time is { } given ? Of(given) : null;

    public DowntimePeriod Of(DowntimePeriod period) => new(Of(period.Start), Of(period.End), Of(period.Every));

    public MaintenancePolicy Of(MaintenancePolicy stops) =>
        stops is StopsByWork byWork
            ? new StopsByWork(Of(byWork.WorkLimit), Of(stops.Duration))
            : stops with
            {
                Duration = Of(stops.Duration),
            };

    public Changeover Of(Changeover changeover)
    {
        var scale = this;
        return changeover.Table is { } table
            ? new(table.Select(pair => KeyValuePair.Create(pair.Key, scale.Of(pair.Value))))
            : new(Of(changeover.Time ?? 0));
    }

    public ShopMachine Of(ShopMachine machine) =>
        machine with
        {
            Downtime = [.. machine.Downtime.Select(Of)],
            Maintenance = machine.Maintenance is { } stops ? Of(stops) : null,
            Changeover = machine.Changeover is { } changeover ? Of(changeover) : null,
            MinWait = Of(machine.MinWait),
            MaxWait = Of(machine.MaxWait),
        };

    public ShopJob Of(ShopJob job) =>
        job with
        {
            P = Of(job.P),
            Setup = job.Setup is null ? null : Of(job.Setup),
            MinWait = job.MinWait is null ? null : [.. job.MinWait.Select(Of)],
            MaxWait = job.MaxWait is null ? null : [.. job.MaxWait.Select(Of)],
            Release = Of(job.Release),
            Due = Of(job.Due),
            FinishBy = Of(job.FinishBy),
        };

    private IReadOnlyList<decimal> Of(IReadOnlyList<decimal> times) =>
        times is StageEntries<decimal> spread
            ? new StageEntries<decimal>(Of(spread.ByStage), spread.Layout)
            : times.Select(Of).ToArray().AsReadOnly();
}
