namespace FlowShopMip.Problems;

/// <summary>
/// One draw of a <see cref="HybridDistribution"/>. The machines of a stage share its rules, but downtime that comes
/// once is a breakdown, and takes one of them.
/// </summary>
internal sealed class HybridDraw(Dice dice, int stageCount, int widest) : ShopDraw(dice, stageCount)
{
    private int[] sizes = [];
    private int[] broken = [];

    /// <summary>By job, stage and machine of that stage. Null bars the machine.</summary>
    private decimal?[][][] times = [];

    protected override int Abreast => sizes.Min();

    protected override void Widen(ShopJob[] jobs)
    {
        sizes = Vectors.Of(StageCount, _ => (int)Dice.Between(Dice["parallel"], widest));
        broken = Array.ConvertAll(sizes, size => (int)Dice.Between(0, size - 1));
        var unlike = Some(StageCount, Dice["unlike-share"]).ToHashSet();

        // Jobs of one kind hold one list of times, and stay alike.
        var kinds = jobs.Select(job => job.P).Distinct().ToArray();
        var drawn = Array.ConvertAll(
            kinds,
            kind => Vectors.Of(StageCount, stage => TimesAt(stage, kind[stage], unlike.Contains(stage)))
        );
        foreach (var operation in Dice["barred-share"] > 0 ? drawn.SelectMany(kind => kind) : [])
        {
            Bar(operation);
        }

        var byKind = kinds.Zip(drawn).ToDictionary();
        times = Array.ConvertAll(jobs, job => byKind[job.P]);
    }

    protected override decimal LongestTime(ShopJob[] jobs, int stage) => times.Max(job => job[stage].Max())!.Value;

    protected override Instance Create(ShopJob[] jobs, ShopMachine[] rules, Objective objective) =>
        new HybridFlowShopInstance([.. jobs.Select(ByMachine)], [.. rules.Select(Stage)], objective);

    protected override decimal[] Ends(Instance undated, int[] order)
    {
        var ids = Array.ConvertAll(order, job => undated.JobIds[job]);
        var ends = new Dictionary<string, decimal>();
        foreach (var entry in ((HybridFlowShopInstance)undated).ScheduleInOrder(ids).Entries)
        {
            if (entry is { Kind: EntryKind.Operation, Job: { } id })
            {
                ends[id] = Math.Max(ends.GetValueOrDefault(id), entry.End.ToDecimal());
            }
        }

        return Array.ConvertAll(ids, id => ends[id]);
    }

    private decimal?[] TimesAt(int stage, decimal time, bool isUnlike) =>
        Vectors.Of<decimal?>(
            sizes[stage],
            machine =>
                isUnlike && machine > 0 ? time + decimal.Round(Dice["unlike-spread"] * (Dice.Time() - time)) : time
        );

    private void Bar(decimal?[] operation)
    {
        var kept = (int)Dice.Between(0, operation.Length - 1);
        foreach (var other in Some(operation.Length - 1, Dice["barred-share"]))
        {
            operation[other < kept ? other : other + 1] = null;
        }
    }

    private ShopJob ByMachine(ShopJob job, int index)
    {
        (decimal? P, decimal Setup)[] each =
        [
            .. times[index]
                .SelectMany(
                    (ofStage, stage) =>
                        ofStage.Select(time =>
                            time is not null && job.Visits(stage) ? (time, job.Setup?[stage] ?? 0) : (null, 0)
                        )
                ),
        ];
        var visiting = ShopJob.Visiting(job.Id, Array.ConvertAll(each, it => it.P));
        return job with
        {
            P = visiting.P,
            Skips = visiting.Skips,
            Setup = job.Setup is null ? null : Array.ConvertAll(each, it => it.Setup),
        };
    }

    private ShopStage Stage(ShopMachine rules, int stage)
    {
        var sound = rules with { Downtime = [.. rules.Downtime.Where(period => period.Every is not null)] };
        return new()
        {
            Machines = Vectors.Of(sizes[stage], machine => machine == broken[stage] ? rules : sound),
            MinWait = rules.MinWait,
            MaxWait = rules.MaxWait,
        };
    }
}
