namespace FlowShopMip.Cli;

/// <summary>
/// Most of a short run is spent loading code. A spare core loads that of timelines and their checker, by using it on
/// two jobs, while the first reads the command line and the file.
/// </summary>
internal static class Rehearsal
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        var shop = new FlowShopInstance(
            [new("a", [1, 1]), new("b", [1, 1])],
            [new() { Maintenance = new StopsByCount(1, 1) }, new() { Downtime = [new(1, 2)] }]
        );
        shop.Check(shop.ScheduleInOrder(shop.JobIds));
    }
}
