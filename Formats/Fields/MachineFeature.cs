using System.Diagnostics;
using static System.FormattableString;

namespace FlowShopMip.Formats;

internal sealed record FeatureKey(int Machine, string Field);

internal sealed record LeastWait(decimal Time);

internal sealed record LongestWait(decimal Time);

internal sealed record BufferSize(int Jobs);

/// <summary>One thing that a file or an option says of one machine.</summary>
/// <param name="Machine">From 1.</param>
/// <param name="Value">One of those that <see cref="ValuesOf"/> gives.</param>
internal sealed record MachineFeature(int Machine, object Value)
{
    public bool IsOption { get; init; }

    public string Field => FieldOf(Value);

    /// <summary>An option replaces what a file has under the same key. A machine has one kind of stops.</summary>
    public FeatureKey Key => new(Machine, Value is MaintenancePolicy ? "maintenance" : Field);

    /// <summary>What a problem must support to take it.</summary>
    public ShopFeatures Needs => KindOf(Value).Needs;

    /// <summary>Whether it means the same in every unit of time.</summary>
    public bool IsUnitless => Value is bool or BufferSize or LongestWait(0);

    /// <summary>Whether it says only what holds anyway, and so does no more than replace a file's.</summary>
    public static bool IsDefault(object value) => value is true or LeastWait(0);

    public static string FieldOf(object value) => KindOf(value).Field;

    public static IEnumerable<object> ValuesOf(MachineSetting setting) =>
        new object?[]
        {
            setting.Downtime,
            setting.Maintenance,
            setting.Changeover,
            setting.Resume,
            setting.MinWait is { } least ? new LeastWait(least) : null,
            setting.MaxWait is { } longest ? new LongestWait(longest) : null,
            setting.Buffer is { } jobs ? new BufferSize(jobs) : null,
        }.OfType<object>();

    public static ShopMachine ToMachine(string? name, IEnumerable<MachineFeature> features)
    {
        var values = features.Select(feature => feature.Value).ToLookup(value => value is DowntimePeriod);
        return values[false]
            .Aggregate(
                new ShopMachine(name) { Downtime = [.. values[true].Cast<DowntimePeriod>()] },
                (machine, value) =>
                    value switch
                    {
                        MaintenancePolicy stops => machine with { Maintenance = stops },
                        Changeover changeover => machine with { Changeover = changeover },
                        bool resumes => machine with { Resume = resumes },
                        LeastWait wait => machine with { MinWait = wait.Time },
                        LongestWait wait => machine with { MaxWait = wait.Time },
                        BufferSize buffer => machine with { Buffer = buffer.Jobs },
                        _ => throw Unknown(value),
                    }
            );
    }

    public MachineFeature Scaled(Rescaling scale) =>
        scale.Factor == 1 || IsUnitless
            ? this
            : this with
            {
                Value = Value switch
                {
                    DowntimePeriod period => scale.Of(period),
                    MaintenancePolicy stops => scale.Of(stops),
                    Changeover changeover => scale.Of(changeover),
                    LeastWait wait => new LeastWait(scale.Of(wait.Time)),
                    LongestWait wait => new LongestWait(scale.Of(wait.Time)),
                    _ => throw Unknown(Value),
                },
            };

    public string Describe() =>
        KindOf(Value).Name
        + (Value is DowntimePeriod period ? $" from {Numbers.Show(period.Start)} to {Numbers.Show(period.End)}" : "")
        + Invariant($" of machine {Machine}");

    private static (string Field, ShopFeatures Needs, string Name) KindOf(object value) =>
        value switch
        {
            DowntimePeriod { Every: null } => ("downtime", ShopFeatures.Downtime, "the downtime"),
            DowntimePeriod => ("downtime", ShopFeatures.RepeatingDowntime, "the repeating downtime"),
            StopsByCount => ("maintenance", ShopFeatures.StopsByCount, "the maintenance"),
            StopsByWork => ("workLimit", ShopFeatures.StopsByWork, "the work limit"),
            Changeover => ("changeover", ShopFeatures.Changeovers, "the changeovers"),
            bool => ("noResume", ShopFeatures.NoResume, "'resume: false'"),
            LeastWait => ("minWait", ShopFeatures.MinWaits, "the least wait"),
            LongestWait => ("maxWait", ShopFeatures.MaxWaits, "the longest wait"),
            BufferSize => ("buffer", ShopFeatures.Buffers, "the buffer"),
            _ => throw Unknown(value),
        };

    private static UnreachableException Unknown(object value) => new($"A machine has no {value.GetType().Name}.");
}
