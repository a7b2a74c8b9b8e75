namespace FlowShopMip.Formats;

/// <summary>Decides which problem a file and options make. Nothing that was given is dropped in silence.</summary>
internal sealed class ProblemChoice
{
    private readonly Draft draft;
    private readonly ReadOptions options;
    private readonly List<MachineFeature> features;

    public ProblemChoice(Draft draft, ReadOptions options)
    {
        this.draft = draft;
        this.options = options;
        var named = options.Problem ?? (draft.Stages is null ? draft.Settings.Problem : ProblemNames.HybridFlowShop);
        var known = named is null ? ProblemApart() : ProblemFields.Of(named);
        if (known?.IsHybrid == false && draft.Stages?.FirstOrDefault(it => it.Machines.Length > 1) is { } parallel)
        {
            throw new InputException(
                $"{SafeText.Quoted(DraftStages.LabelOf(draft, parallel))} has "
                    + $"{Numbers.Count(parallel.Machines.Length)} parallel machines, and {known.Problem} has none. "
                    + "Leave --problem out, or keep one machine of each stage with --machines."
            );
        }

        if (known is not null && ProblemFields.GivenIn(options).FirstOrDefault(it => !known.Has(it)) is { } misfit)
        {
            throw Misfit(known, ProblemFields.OptionFor(misfit));
        }

        features = MachineFeatures.Of(draft, options, known);
        Problem = known ?? ProblemFields.OfPapers.FirstOrDefault(Fits) ?? ProblemFields.General;
        Features = Kept(Problem);
    }

    public ProblemFields Problem { get; }

    /// <summary>Those that the problem has a use for.</summary>
    public List<MachineFeature> Features { get; }

    public Objective? Objective => options.Objective ?? draft.Settings.Objective;

    /// <summary>Refuses what must not be left out.</summary>
    /// <returns>A sentence on the rest, if there is any.</returns>
    public string? AccountForEverything()
    {
        var dropped = features.Except(Features).ToList();
        if (dropped.Find(feature => feature.IsOption) is { } option)
        {
            throw Misfit(Problem, $"{ProblemFields.OptionFor(option.Field)}, for {option.Describe()},");
        }

        if (Problem.IsHybrid && features.Find(feature => feature.Value is BufferSize) is { } buffer)
        {
            throw new InputException($"the file gives {buffer.Describe()}, but {ProblemFields.NoBuffers} Take it out.");
        }

        if (UnsupportedSkip(Problem) is { } place)
        {
            throw new InputException(
                $"{place}: the job skips this machine, and {Problem.Problem} has no skips. Give it a time"
                    + (Problem.StandsApart ? "." : ", or use --problem flow-shop.")
            );
        }

        if (options.Zeros == ZeroTimes.Skip && !Problem.Has("p1"))
        {
            throw Misfit(Problem, "--zeros skip");
        }

        string[] unused = [.. Unused(Problem)];
        if (options.Problem is null)
        {
            RequireNoMixing(unused, dropped);
        }

        string[] ignored =
        [
            .. unused.Select(draft.Describe),
            .. dropped.Select(feature => feature.Describe()),
            .. draft.OtherColumns.Select(column => column.Shown),
        ];
        return ignored.Length > 0
            ? $"Ignored, as {Problem.Problem} has no use for them: {RowList.Listed(ignored.Distinct())}."
            : null;
    }

    /// <summary>A paper's problem has its own objective, which only --problem can put in place of a file's.</summary>
    public void RequireObjective(Objective actual)
    {
        if (Objective is not { } wanted || wanted == actual)
        {
            return;
        }

        var cause = $"{Problem.Problem} minimises {Names.Of(actual)}, not {Names.Of(wanted)}.";
        if (options.Objective is not null || options.Problem is null)
        {
            throw new InputException(cause + (Problem.StandsApart ? "" : " For that, use --problem flow-shop."));
        }

        options.Warn?.Invoke($"Ignored the file's objective: {cause}");
    }

    private static InputException Misfit(ProblemFields problem, string option) =>
        new(
            problem.IsHybrid && option == ProblemFields.OptionFor("buffer")
                ? $"{option} does not fit, as {ProblemFields.NoBuffers} Leave it out."
                : $"{option} does not fit {problem.Problem}. Leave it out, or choose another --problem"
                    + (problem.StandsApart || option == "--start" ? "." : ", such as flow-shop.")
        );

    private static Objective ObjectiveOf(ProblemFields paper) =>
        paper.Has("due") ? Problems.Objective.TotalTardiness : Problems.Objective.Makespan;

    private ProblemFields? ProblemApart()
    {
        string[] given = [.. draft.Fields, .. ProblemFields.GivenIn(draft.Settings), .. ProblemFields.GivenIn(options)];
        return ProblemFields.OfPapers.FirstOrDefault(paper =>
            given.Any(field => paper.Has(field) && !ProblemFields.General.Has(field))
        );
    }

    // Each line asks what the paper has, so whatever else a file or an option says makes a general shop.
    private bool Fits(ProblemFields paper) =>
        !paper.StandsApart
        && draft is { Source: not DraftSource.ShopJson, MachineCount: 2 }
        && (Objective ?? ObjectiveOf(paper)) == ObjectiveOf(paper)
        && ProblemFields
            .GivenIn(options)
            .All(field => paper.Has(field) || (field == "maintenance" && options.Maintenance is []))
        && Kept(paper).Count == features.Count
        && Unused(paper).All(field => IsIdle(field, ObjectiveOf(paper)))
        && HasAllThatItNeeds(paper)
        && UnsupportedSkip(paper) is null;

    private bool HasAllThatItNeeds(ProblemFields paper) =>
        paper.Problem switch
        {
            ProblemNames.FixedDowntime => features.Count == 1 && (!draft.IsJson || paper.OfJobs.All(EveryJobHas)),
            ProblemNames.FlexibleMaintenance => features.Count == 1
                && (draft.Fields.Contains("due") ? EveryJobHas("due") : draft.Lookalike("due") is not null),
            _ => true,
        };

    /// <summary>The place of the first, among the machines that the problem takes.</summary>
    private string? UnsupportedSkip(ProblemFields problem) =>
        problem.Supports(ShopFeatures.Skips)
            ? null
            : problem
                .OfJobs.Where(ProblemFields.IsTime)
                .Select(time => draft.Jobs.FirstOrDefault(job => job.Skips(time))?.Place(time))
                .FirstOrDefault(place => place is not null);

    private bool EveryJobHas(string field) => draft.Jobs.All(job => DraftValues.Text(job, field) is not null);

    private IEnumerable<string> Unused(ProblemFields problem) =>
        draft.Fields.Concat(ProblemFields.GivenIn(draft.Settings)).Where(field => !problem.Has(field));

    // A table may well have such a column for other ends. It says nothing about which problem is meant.
    private bool IsIdle(string field, Objective objective) =>
        draft.Source != DraftSource.ShopJson
        && field switch
        {
            "family" => true,
            "weight" => !objective.IsWeighted() || draft.Jobs.All(job => DraftValues.Text(job, field) is null or "1"),
            "release" => draft.Jobs.All(job => DraftValues.Text(job, field) is null or "0"),
            "finishBy" => draft.Jobs.All(job => DraftValues.Text(job, field) is null),
            "after" => draft.Jobs.All(job => DraftValues.Words(job, field).Count == 0),
            _ => false,
        };

    // A paper has its features on two machines, its work limit on the first, and one period of downtime.
    private List<MachineFeature> Kept(ProblemFields problem)
    {
        if (problem.IsGeneral)
        {
            return features;
        }

        var supported = features.FindAll(it =>
            problem.Supports(it.Needs) && it.Machine <= (it.Value is StopsByWork ? 1 : 2)
        );
        return problem.Has("downtime") ? [.. supported.OrderBy(it => !it.IsOption).Take(1)] : supported;
    }

    private void RequireNoMixing(string[] unused, List<MachineFeature> dropped)
    {
        var apart = Problem.StandsApart ? Problem : ProblemApart();
        var field = Problem.StandsApart
            ? unused.FirstOrDefault(it => !IsIdle(it, Objective ?? Problems.Objective.Makespan))
            : unused.FirstOrDefault(it => !ProblemFields.General.Has(it));
        var obstacle = field is null ? dropped.FirstOrDefault()?.Describe() : draft.Describe(field);
        if (apart is null || obstacle is null)
        {
            return;
        }

        throw new InputException(
            (
                Problem.StandsApart
                    ? $"{apart.Problem} cannot be mixed with {obstacle}. "
                    : $"{obstacle} belongs to {apart.Problem}, which cannot be mixed with {Problem.Problem}. "
            ) + "Take it out, or say with --problem which to solve, and the rest is left out."
        );
    }
}
