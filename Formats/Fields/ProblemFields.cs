using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The fields that each problem has in a file.</summary>
internal sealed record ProblemFields(string Problem, string[] OfJobs, string[] OfShop)
{
    public const string NoBuffers = $"{ProblemNames.HybridFlowShop} has no limited buffers and no blocking.";

    /// <summary>A job's lists with an entry for each machine. Their entries are the fields p1, p2, … and so on.</summary>
    public static readonly string[] Lists = ["p", "setup", "minWait", "maxWait"];

    public static IReadOnlyList<ProblemFields> OfPapers { get; } =
    [
        new(ProblemNames.JobCountMaintenance, ["p1", "p2"], ["maintenance"])
        {
            Supported = JobCountMaintenanceInstance.Supported,
        },
        new(ProblemNames.FixedDowntime, ["setup1", "p1", "setup2", "p2"], ["downtime"])
        {
            Supported = FixedDowntimeInstance.Supported,
        },
        new(ProblemNames.VersatileMachines, ["op1m1", "op1m2", "op2m1", "op2m2"], []),
        new(ProblemNames.FlexibleMaintenance, ["p1", "p2", "due"], ["workLimit", "maintenanceDuration"])
        {
            Supported = FlexibleMaintenanceInstance.Supported,
        },
        new(ProblemNames.DeterioratingJobs, ["p1", "p2", "rate"], ["start"]),
    ];

    /// <summary>Its jobs also have the entries of the <see cref="Lists"/>.</summary>
    public static ProblemFields General { get; } =
        new(
            ProblemNames.FlowShop,
            ["release", "due", "weight", "finishBy", "after", "family"],
            [
                "maintenance",
                "downtime",
                "workLimit",
                "maintenanceDuration",
                "changeover",
                "noResume",
                "minWait",
                "maxWait",
                "buffer",
                "startsAt",
                "open",
                "closed",
            ]
        )
        {
            Supported = FeatureSets.Every,
        };

    public static ProblemFields Hybrid { get; } =
        new(ProblemNames.HybridFlowShop, General.OfJobs, [.. General.OfShop.Except(["buffer"])])
        {
            Supported = FeatureSets.Hybrid,
        };

    /// <summary>The general shop's features that it has too.</summary>
    public ShopFeatures Supported { get; private init; }

    /// <summary>Whether it has any number of machines, and any mix of features.</summary>
    public bool IsGeneral => Problem is ProblemNames.FlowShop or ProblemNames.HybridFlowShop;

    public bool IsHybrid => Problem == ProblemNames.HybridFlowShop;

    /// <summary>Whether it is no special case of the general shop, and so takes none of its features.</summary>
    public bool StandsApart => Problem is ProblemNames.VersatileMachines or ProblemNames.DeterioratingJobs;

    public static ProblemFields Of(string problem) =>
        OfPapers.Concat([General, Hybrid]).ElementAt(Names.IndexIn(ProblemNames.All, problem, "problem"));

    public static string Time(int machine) => Entry("p", machine);

    public static string Setup(int machine) => Entry("setup", machine);

    public static string Entry(string list, int machine) => Invariant($"{list}{machine}");

    /// <summary>The field without its machine's number: setup for setup3.</summary>
    public static string ListOf(string field) =>
        MachineOf(field) > 0 ? field[..field.AsSpan().IndexOfAnyInRange('0', '9')] : field;

    public static bool IsTime(string field) => field[0] == 'p';

    /// <summary>3 for p3 and setup3, and 0 for a field that belongs to no machine.</summary>
    public static int MachineOf(string field)
    {
        foreach (var list in Lists)
        {
            if (field.StartsWith(list, StringComparison.Ordinal))
            {
                return field.Length > list.Length
                    ? int.Parse(field.AsSpan(list.Length), CultureInfo.InvariantCulture)
                    : 0;
            }
        }

        return 0;
    }

    /// <summary>The shop fields that the settings give.</summary>
    public static IEnumerable<string> GivenIn(ReadOptions settings) =>
        new[]
        {
            settings.Maintenance is null ? null : "maintenance",
            settings.Downtime is null ? null : "downtime",
            settings.WorkLimit is null ? null : "workLimit",
            settings.MaintenanceDuration is null ? null : "maintenanceDuration",
            settings.Start is null ? null : "start",
            settings.StartsAt is null ? null : "startsAt",
            settings.Open.Count == 0 ? null : "open",
            settings.Closed.Count == 0 ? null : "closed",
        }
            .OfType<string>()
            .Concat(
                settings
                    .MachineSettings.SelectMany(MachineFeature.ValuesOf)
                    .Where(value => !MachineFeature.IsDefault(value))
                    .Select(MachineFeature.FieldOf)
            );

    public static string OptionFor(string field) =>
        field switch
        {
            "maxWait" => "--max-wait (or --no-wait)",
            "buffer" => "--buffer (or --blocking)",
            _ => "--" + Names.Hyphenated(field),
        };

    public static InputException Missing(string field, string form) =>
        new($"{field} is missing. Give it with {OptionFor(field)} {form}.");

    public bool Supports(ShopFeatures features) => Supported.HasFlag(features);

    public bool Has(string field) =>
        OfJobs.Contains(field) || OfShop.Contains(field) || (IsGeneral && MachineOf(field) > 0);
}
