using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The fields that each problem has in a file.</summary>
internal sealed record ProblemFields(string Problem, string[] OfJobs, string[] OfShop)
{
    public static IReadOnlyList<ProblemFields> OfPapers { get; } =
    [
        new(ProblemNames.JobCountMaintenance, ["p1", "p2"], ["maintenance"]),
        new(ProblemNames.FixedDowntime, ["setup1", "p1", "setup2", "p2"], ["downtime"]),
        new(ProblemNames.VersatileMachines, ["op1m1", "op1m2", "op2m1", "op2m2"], []),
        new(ProblemNames.FlexibleMaintenance, ["p1", "p2", "due"], ["workLimit", "maintenanceDuration"]),
        new(ProblemNames.DeterioratingJobs, ["p1", "p2", "rate"], ["start"]),
    ];

    /// <summary>Its jobs also have a time and a setup for each machine.</summary>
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
                "startsAt",
                "open",
                "closed",
            ]
        );

    public bool IsGeneral => Problem == ProblemNames.FlowShop;

    /// <summary>Whether it is no special case of the general shop, and so takes none of its features.</summary>
    public bool StandsApart => Problem is ProblemNames.VersatileMachines or ProblemNames.DeterioratingJobs;

    public static ProblemFields Of(string problem) =>
        OfPapers.ElementAtOrDefault(Names.IndexIn(ProblemNames.All, problem, "problem")) ?? General;

    public static string Time(int machine) => Invariant($"p{machine}");

    public static string Setup(int machine) => Invariant($"setup{machine}");

    public static bool IsTime(string field) => field[0] == 'p';

    /// <summary>3 for p3 and setup3, and 0 for a field that belongs to no machine.</summary>
    public static int MachineOf(string field) =>
        field switch
        {
            ['p', _, ..] => int.Parse(field.AsSpan(1), CultureInfo.InvariantCulture),
            ['s', 'e', 't', 'u', 'p', _, ..] => int.Parse(field.AsSpan(5), CultureInfo.InvariantCulture),
            _ => 0,
        };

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
            .Concat(settings.MachineSettings.SelectMany(setting => setting.Values).Select(MachineFeature.FieldOf));

    public static string OptionFor(string field) => "--" + Names.Hyphenated(field);

    public static InputException Missing(string field, string form) =>
        new($"{field} is missing. Give it with {OptionFor(field)} {form}.");

    public bool Has(string field) =>
        OfJobs.Contains(field) || OfShop.Contains(field) || (IsGeneral && MachineOf(field) > 0);
}
