using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Lays the options over what a file says of its machines.</summary>
internal static class MachineFeatures
{
    /// <param name="draft">The file.</param>
    /// <param name="options">The user's.</param>
    /// <param name="problem">If it is known already, the file's shop fields that it lacks are not looked at.</param>
    public static List<MachineFeature> Of(Draft draft, ReadOptions options, ProblemFields? problem)
    {
        var given = Resolve(draft, [.. Settings(options), .. WorkLimit(draft, options)], isOption: true);

        var own = Staying(draft, options, problem);
        var keys = given.Select(feature => feature.Key).ToHashSet();
        var keepsLimit = problem?.Has("workLimit") != false && !keys.Contains(new(1, "maintenance"));
        var shopWide = Resolve(draft, [.. Settings(own), .. keepsLimit ? WorkLimit(draft, own) : []], isOption: false);
        List<MachineFeature> kept = [.. draft.Features.Concat(shopWide).Where(feature => !keys.Contains(feature.Key))];
        RequireOneEach(kept);
        return [.. kept.Concat(given).Where(feature => !MachineFeature.IsDefault(feature.Value))];
    }

    /// <summary>
    /// The draft with what a paper's file says of machines 1 and 2 as their own, so that it stays with them.
    /// </summary>
    public static Draft OnSingleMachines(Draft draft, ReadOptions options)
    {
        var own = Staying(draft, options, problem: null);
        if (own is not { WorkLimit: null, MaintenanceDuration: null })
        {
            own = own with
            {
                WorkLimit = options.WorkLimit ?? own.WorkLimit,
                MaintenanceDuration = options.MaintenanceDuration ?? own.MaintenanceDuration,
            };
        }

        return draft with
        {
            Features =
            [
                .. draft.Features,
                .. Resolve(draft, [.. Settings(own), .. WorkLimit(draft, own)], isOption: false),
            ],
            Settings = own with { Maintenance = null, Downtime = null, WorkLimit = null, MaintenanceDuration = null },
        };
    }

    // The papers' files have these fields for the whole shop, so an option replaces them on every machine.
    private static ReadOptions Staying(Draft draft, ReadOptions options, ProblemFields? problem)
    {
        string[] replaced = [.. ProblemFields.GivenIn(options)];
        bool Stays(string field) => !replaced.Contains(field) && problem?.Has(field) != false;
        return draft.Settings with
        {
            Maintenance = Stays("maintenance") ? draft.Settings.Maintenance : null,
            Downtime = Stays("downtime") ? draft.Settings.Downtime : null,
        };
    }

    private static IEnumerable<MachineSetting> Settings(ReadOptions options)
    {
        foreach (var rule in options.Maintenance ?? [])
        {
            yield return new(Invariant($"{rule.Machine}"))
            {
                Maintenance = new StopsByCount(rule.Every, rule.Duration),
            };
        }

        if (options.Downtime is { } down)
        {
            yield return new(Invariant($"{down.Machine}")) { Downtime = new(down.Start, down.End) };
        }

        foreach (var setting in options.MachineSettings)
        {
            yield return setting;
        }
    }

    // Machine 1's limit and the length of its stop come apart, and either may be the file's.
    private static MachineSetting[] WorkLimit(Draft draft, ReadOptions options)
    {
        if (options is { WorkLimit: null, MaintenanceDuration: null })
        {
            return [];
        }

        var own = draft
            .Features.Where(it => it.Machine == 1)
            .Select(it => it.Value)
            .OfType<StopsByWork>()
            .FirstOrDefault();
        var limit = options.WorkLimit ?? draft.Settings.WorkLimit ?? own?.WorkLimit;
        var duration = options.MaintenanceDuration ?? draft.Settings.MaintenanceDuration ?? own?.Duration;
        var stops = new StopsByWork(
            limit ?? throw ProblemFields.Missing("workLimit", "W"),
            duration ?? throw ProblemFields.Missing("maintenanceDuration", "H")
        );
        return [new("1") { Maintenance = stops }];
    }

    private static List<MachineFeature> Resolve(Draft draft, MachineSetting[] settings, bool isOption)
    {
        // Most commands have none, and compiling these queries would slow their start.
        if (settings is [])
        {
            return [];
        }

        var said = (
            from setting in settings
            from value in MachineFeature.ValuesOf(setting)
            let field = MachineFeature.FieldOf(value)
            let machines = Numbers.At(
                () => isOption ? ProblemFields.OptionFor(field) : field,
                () => MachineChoice.Find(draft, setting.Machine, draft.MachineNumbers)
            )
            let reach = MachineSetting.IsAll(setting.Machine) ? int.MaxValue : machines.Length
            orderby reach descending
            from machine in machines
            select (Feature: new MachineFeature(machine, value) { IsOption = isOption }, Reach: reach)
        ).ToList();

        // What is said of a machine is an exception to what the same option says of its stage, and that to what it says
        // of all. But periods add up.
        var reaches = said.ToLookup(it => new FeatureKey(it.Feature.Machine, it.Feature.Field), it => it.Reach);
        List<MachineFeature> features =
        [
            .. said.Where(it =>
                    it.Feature.Value is DowntimePeriod
                    || it.Reach == reaches[new(it.Feature.Machine, it.Feature.Field)].Last()
                )
                .Select(it => it.Feature)
                .Distinct(),
        ];
        RequireOneEach(features);
        return features;
    }

    private static void RequireOneEach(List<MachineFeature> features)
    {
        var clash = features
            .Where(feature => feature.Value is not DowntimePeriod)
            .GroupBy(feature => feature.Key)
            .FirstOrDefault(group => group.Count() > 1);
        if (clash is not null)
        {
            var names = clash.Select(it => it.IsOption ? ProblemFields.OptionFor(it.Field) : it.Field).Distinct();
            throw new InputException(
                Invariant($"{string.Join(" and ", names)}: machine {clash.Key.Machine} has two rules; keep one.")
            );
        }
    }
}
