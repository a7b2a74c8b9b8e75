using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// The general shop and the hybrid shop in the instance file: machines or stages, and jobs with lists of times.
/// </summary>
internal static class ShopJson
{
    /// <summary>Gives a draft its machines, and its jobs their times on each.</summary>
    /// <param name="draft">The jobs, without their lists.</param>
    /// <param name="items">Each job and its fields.</param>
    /// <param name="top">The file's own fields.</param>
    public static Draft Read(
        Draft draft,
        (JsonValue Item, Dictionary<string, JsonValue> Fields)[] items,
        Dictionary<string, JsonValue> top
    )
    {
        var (machines, fields) = (top.GetValueOrDefault("machines"), items.Select(job => job.Fields));
        if (top.TryGetValue("stages", out var stages))
        {
            RequireHybrid(draft, top);
            return JobLists.Read(StageJson.Read(draft, stages), fields);
        }

        var isGeneral =
            machines is not null || draft.Settings.Problem is ProblemNames.FlowShop or ProblemNames.HybridFlowShop;
        if (draft.Fields.Any(ProblemFields.Lists.Contains) || (isGeneral && !draft.Fields.Any(IsOfPapers)))
        {
            var measure = machines ?? items[0].Item.Require(items[0].Fields, "p");
            var count = measure.Items.Count;
            draft = count is < 1 or > Limits.MaxMachines
                ? throw measure.Fault(Invariant($"there are {count:N0} machines; give 1 to {Limits.MaxMachines}."))
                : JobLists.Read(draft with { MachineCount = count }, fields);
        }
        else if (machines?.Items.Count is not (null or 2))
        {
            throw machines.Fault("the jobs have times for two. Give each job a list 'p' with a time for each machine.");
        }

        var families = new Lazy<HashSet<string>>(() => [.. draft.Families]);
        return machines is null
            ? draft
            : MachineJson.AddTo(
                draft,
                [.. machines.Items.Select(it => MachineJson.Read(it.Fields(MachineJson.Fields), families))]
            );
    }

    public static void Write(IShopInstance shop, JsonDocument document)
    {
        document.Add("objective", Names.Of(shop.Objective));
        document.AddIfGiven("calendar", shop.Calendar is { } calendar ? CalendarJson.Of(calendar) : null);
        var machines = shop.Dated?.Machines ?? shop.Machines;
        if (shop is HybridFlowShopInstance)
        {
            document.Add("stages", shop.Layout.Grouped(machines).Select(StageJson.Of));
        }
        else
        {
            JsonDocument[] written = [.. machines.Select(MachineJson.Of)];
            document.AddIfGiven("machines", Array.Exists(written, machine => machine.Any()) ? written : null);
        }

        var fields = FieldsOfJobs(shop.Layout);
        document.Add("jobs", (shop.Dated?.Jobs ?? shop.Jobs).Select(job => fields.Of(job, isOneLine: true)));
    }

    private static WrittenFields<ShopJob> FieldsOfJobs(StageLayout layout) =>
        new(
            new("", []),
            new("id", job => job.Id, job => job with { Id = "" }),
            new("p", job => JobLists.Times(job, layout), job => job with { P = [], Skips = null }),
            new("setup", job => JobLists.Setups(job, layout), job => job with { Setup = null }),
            new("minWait", job => JobLists.Waits(job.MinWait, layout), job => job with { MinWait = null }),
            new("maxWait", job => JobLists.Waits(job.MaxWait, layout), job => job with { MaxWait = null }),
            new(
                "release",
                job => Moment(job.ReleaseDate, job.Release == 0 ? null : job.Release),
                job => job with { Release = 0, ReleaseDate = null }
            ),
            new("due", job => Moment(job.DueDate, job.Due), job => job with { Due = null, DueDate = null }),
            new("weight", job => job.Weight == 1 ? null : job.Weight, job => job with { Weight = 1 }),
            new(
                "finishBy",
                job => Moment(job.FinishByDate, job.FinishBy),
                job => job with { FinishBy = null, FinishByDate = null }
            ),
            new("after", job => job.After.Count == 0 ? null : job.After, job => job with { After = [] }),
            new("family", job => job.Family, job => job with { Family = null })
        );

    private static bool IsOfPapers(string field) => ProblemFields.MachineOf(field) > 0 || field[0] == 'o';

    private static object? Moment(DateTime? date, decimal? time) => date is { } moment ? DateText.Iso(moment) : time;

    // At the top, these would number the machines as a paper's problem does.
    private static void RequireHybrid(Draft draft, Dictionary<string, JsonValue> top)
    {
        if (draft.Settings.Problem is { } problem and not ProblemNames.HybridFlowShop)
        {
            throw top["stages"].Fault($"{problem} has no stages. Give the problem as {ProblemNames.HybridFlowShop}.");
        }

        string[] misplaced = ["machines", "downtime", "maintenance", "workLimit", "maintenanceDuration"];
        if (misplaced.Select(top.GetValueOrDefault).FirstOrDefault(field => field is not null) is { } misfit)
        {
            throw misfit.Fault("this file has 'stages', so give machines and their rules within each stage.");
        }
    }
}
