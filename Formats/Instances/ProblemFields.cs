namespace FlowShopMip.Formats;

/// <summary>The fields that each problem has in a file.</summary>
internal sealed record ProblemFields(string Problem, string[] OfJobs, string[] OfShop)
{
    public static IReadOnlyList<ProblemFields> All { get; } =
    [
        new(ProblemNames.JobCountMaintenance, ["p1", "p2"], ["maintenance"]),
        new(ProblemNames.FixedDowntime, ["setup1", "p1", "setup2", "p2"], ["downtime"]),
        new(ProblemNames.VersatileMachines, ["op1m1", "op1m2", "op2m1", "op2m2"], []),
        new(ProblemNames.FlexibleMaintenance, ["p1", "p2", "due"], ["workLimit", "maintenanceDuration"]),
        new(ProblemNames.DeterioratingJobs, ["p1", "p2", "rate"], ["start"]),
    ];

    public static ProblemFields Of(string problem) => All[Names.IndexIn(ProblemNames.All, problem, "problem")];

    /// <summary>The shop fields that the settings give.</summary>
    public static IEnumerable<string> GivenIn(ReadOptions settings) =>
        new (string Field, object? Value)[]
        {
            ("maintenance", settings.Maintenance),
            ("downtime", settings.Downtime),
            ("workLimit", settings.WorkLimit),
            ("maintenanceDuration", settings.MaintenanceDuration),
            ("start", settings.Start),
        }
            .Where(setting => setting.Value is not null)
            .Select(setting => setting.Field);

    /// <summary>workLimit becomes --work-limit.</summary>
    public static string OptionFor(string field) =>
        "--"
        + string.Concat(
            field.Select(letter => char.IsUpper(letter) ? $"-{char.ToLowerInvariant(letter)}" : $"{letter}")
        );

    public bool Has(string field) => OfJobs.Contains(field) || OfShop.Contains(field);
}
