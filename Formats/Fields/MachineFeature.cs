using static System.FormattableString;

namespace FlowShopMip.Formats;

internal sealed record FeatureKey(int Machine, string Field);

/// <summary>One thing that a file or an option says of one machine.</summary>
/// <param name="Machine">From 1.</param>
/// <param name="Value">A period of downtime, a maintenance policy, a changeover, or whether work resumes.</param>
internal sealed record MachineFeature(int Machine, object Value)
{
    public bool IsOption { get; init; }

    public string Field => FieldOf(Value);

    /// <summary>An option replaces what a file has under the same key. A machine has one kind of stops.</summary>
    public FeatureKey Key => new(Machine, Value is MaintenancePolicy ? "maintenance" : Field);

    public static string FieldOf(object value) =>
        value switch
        {
            DowntimePeriod => "downtime",
            StopsByCount => "maintenance",
            StopsByWork => "workLimit",
            Changeover => "changeover",
            _ => "noResume",
        };

    public static ShopMachine ToMachine(string? name, IEnumerable<MachineFeature> features)
    {
        object[] values = [.. features.Select(feature => feature.Value)];
        return new(name)
        {
            Downtime = [.. values.OfType<DowntimePeriod>()],
            Maintenance = values.OfType<MaintenancePolicy>().SingleOrDefault(),
            Changeover = values.OfType<Changeover>().SingleOrDefault(),
            Resume = !values.Contains(false),
        };
    }

    public MachineFeature Scaled(Rescaling scale) =>
        this with
        {
            Value =
                scale.Factor == 1
                    ? Value
                    : Value switch
                    {
                        DowntimePeriod period => scale.Of(period),
                        MaintenancePolicy stops => scale.Of(stops),
                        Changeover changeover => scale.Of(changeover),
                        _ => Value,
                    },
        };

    public string Describe() =>
        Value switch
        {
            DowntimePeriod period => $"{(period.Every is null ? "the" : "the repeating")} downtime "
                + $"from {Numbers.Show(period.Start)} to {Numbers.Show(period.End)}",
            StopsByCount => "the maintenance",
            StopsByWork => "the work limit",
            Changeover => "the changeovers",
            _ => "'resume: false'",
        } + Invariant($" of machine {Machine}");
}
