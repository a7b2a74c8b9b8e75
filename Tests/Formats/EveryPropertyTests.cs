using System.Reflection;
using System.Text.Json;

namespace FlowShopMip.Tests;

/// <summary>Each property of a job and of a machine must reach all that goes over them. A new one needs a sample here.</summary>
public class EveryPropertyTests : ReadingTests
{
    private static readonly ShopCalendar Calendar = new(new(2026, 3, 2), TimeUnit.Hour);
    private static readonly DateTime Noon = Calendar.StartsAt.AddHours(12);

    // Twins of one family, so that another family brings a changeover. A time of 0 can be skipped.
    private static readonly ShopJob Job = new("a", [4, 0, 2]) { Family = "red" };
    private static readonly ShopMachine Machine = new() { Downtime = [new(1, 2)] };

    private static readonly Dictionary<string, Example> Samples = new()
    {
        ["ShopJob.Id"] = new("c") { IsLabel = true },
        ["ShopJob.P"] = new(new[] { 5m, 0, 2 }, new[] { 300m, 0, 120 }) { IsFeature = false },
        ["ShopJob.Setup"] = new(new[] { 1m, 0, 0 }, new[] { 60m, 0, 0 }),
        ["ShopJob.Skips"] = new(new[] { false, true, false }),
        ["ShopJob.MinWait"] = new(new decimal?[] { 1, null, null }, new decimal?[] { 60, null, null }),
        ["ShopJob.MaxWait"] = new(new decimal?[] { null, 2, null }, new decimal?[] { null, 120, null }),
        ["ShopJob.Release"] = new(1m, 60m),
        ["ShopJob.Due"] = new(1m, 60m),
        ["ShopJob.Weight"] = new(2m),
        ["ShopJob.FinishBy"] = new(20m, 1200m),
        ["ShopJob.After"] = new(new[] { "b" }),
        ["ShopJob.Family"] = new("blue"),
        ["ShopJob.ReleaseDate"] = new(Noon),
        ["ShopJob.DueDate"] = new(Noon),
        ["ShopJob.FinishByDate"] = new(Noon),
        ["ShopMachine.Name"] = new("Saw") { IsLabel = true },
        ["ShopMachine.Downtime"] = new(
            new DowntimePeriod[] { new(1, 2, 9) },
            new DowntimePeriod[] { new(60, 120, 540) }
        ),
        ["ShopMachine.Resume"] = new(false),
        ["ShopMachine.Maintenance"] = new(new StopsByWork(5, 1), new StopsByWork(300, 60)),
        ["ShopMachine.Changeover"] = new(new Changeover(1), new Changeover(60)),
        ["ShopMachine.MinWait"] = new(1m, 60m),
        ["ShopMachine.MaxWait"] = new(1m, 60m),
        ["ShopMachine.Buffer"] = new(1),
    };

    public static TheoryData<string> OfJobs => NamesIn<ShopJob>();

    public static TheoryData<string> OfMachines => NamesIn<ShopMachine>();

    [Theory]
    [MemberData(nameof(OfJobs))]
    public void AJobsPropertyReachesJsonTheSchemaRescalingTwinsAndTheFeatures(string name)
    {
        static FlowShopInstance ShopWith(ShopJob job) =>
            Shop([job, Job with { Id = "b" }], new() { Changeover = new(1) });
        var sample = SampleOf<ShopJob>(name);
        var job = Changed(Job, name, sample.Value);
        var (plain, shop) = (ShopWith(Job), ShopWith(job));

        AssertHolds(sample.Value, StoredAndRead(plain, shop, sample).Jobs[0], name);
        AssertHolds(sample.InMinutes ?? sample.Value, new Rescaling(60).Of(job), name);
        Assert.False(plain.Shop.Twins.IsEmpty);
        Assert.Equal(sample.IsLabel, !shop.Shop.Twins.IsEmpty);
    }

    [Theory]
    [MemberData(nameof(OfMachines))]
    public void AMachinesPropertyReachesJsonTheSchemaRescalingAndTheFeatures(string name)
    {
        static FlowShopInstance ShopWith(ShopMachine machine) => Shop([Job, new("b", Job.P), new("c", Job.P)], machine);
        var sample = SampleOf<ShopMachine>(name);
        var machine = Changed(Machine, name, sample.Value);

        AssertHolds(sample.Value, StoredAndRead(ShopWith(Machine), ShopWith(machine), sample).Machines[0], name);
        AssertHolds(sample.InMinutes ?? sample.Value, new Rescaling(60).Of(machine), name);
    }

    [Theory]
    [MemberData(nameof(OfMachines))]
    public void AMachinesPropertyCanBeAnOptionThatNoProblemDropsInSilence(string name)
    {
        // 0:01 is no exact decimal in hours, so the option's times move to minutes.
        const string Table = "M1,M2\n0:01,2\n3,4";
        var sample = SampleOf<ShopMachine>(name);
        if (sample.IsLabel)
        {
            Assert.Null(typeof(MachineSetting).GetProperty(name));
            return;
        }

        var value = sample.Value is Array { Length: 1 } list ? list.GetValue(0) : sample.Value;
        var options = new ReadOptions
        {
            Unit = TimeUnit.Hour,
            MachineSettings = [Changed(new MachineSetting("1"), name, value)],
        };

        AssertHolds(sample.InMinutes ?? sample.Value, ((FlowShopInstance)Read(Table, options)).Machines[0], name);
        AssertRefused(() => Read(Table, options with { Problem = ProblemNames.JobCountMaintenance }), "does not fit");
    }

    [Theory]
    [MemberData(nameof(OfJobs))]
    public void AJobsPropertySurvivesTheFileOfAHybridShop(string name)
    {
        var sample = SampleOf<ShopJob>(name);
        var shop = Calendar.CreateHybridShop([Changed(Job, name, sample.Value), Job with { Id = "b" }]);
        AssertHolds(sample.Value, Stored(shop).Jobs[0], name);
    }

    [Theory]
    [MemberData(nameof(OfMachines))]
    public void AMachinesPropertySurvivesTheFileOfAHybridShopOrIsRefused(string name)
    {
        var sample = SampleOf<ShopMachine>(name);
        var machine = Changed(Machine, name, sample.Value);
        HybridFlowShopInstance ShopWith(params ShopMachine[] first) =>
            Calendar.CreateHybridShop(
                [Job],
                [
                    new()
                    {
                        Machines = first,
                        MinWait = machine.MinWait,
                        MaxWait = machine.MaxWait,
                    },
                    new(),
                    new(),
                ]
            );
        if (name == nameof(ShopMachine.Buffer))
        {
            AssertRefused(() => ShopWith(machine), "buffer");
            return;
        }

        AssertHolds(sample.Value, Stored(ShopWith(new(), machine)).Machines[1], name);
        AssertHolds(sample.Value, Stored(ShopWith(machine with { Name = null }, machine)).Machines[1], name);
    }

    [Fact]
    public void AStageHasNoPropertyThatItsFileLacks() =>
        Assert.Equal(
            ["Machines", "MaxWait", "MinWait", "Name"],
            PropertiesOf<ShopStage>().Select(it => it.Name).Order()
        );

    [Fact]
    public void TheWriterRefusesARecordThatItsFieldsDoNotCover()
    {
        var fields = new WrittenFields<ShopMachine>(
            new(),
            new WrittenField<ShopMachine>("name", it => it.Name, it => it with { Name = null })
        );
        Assert.Single(fields.Of(new("Saw")));
        Assert.Throws<System.Diagnostics.UnreachableException>(() => fields.Of(new("Saw") { Buffer = 1 }));
    }

    private static PropertyInfo[] PropertiesOf<T>() =>
        Array.FindAll(
            typeof(T).GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic),
            it => it.CanWrite
        );

    private static TheoryData<string> NamesIn<T>() => [.. PropertiesOf<T>().Select(property => property.Name)];

    private static Example SampleOf<T>(string name)
    {
        Assert.True(Samples.TryGetValue($"{typeof(T).Name}.{name}", out var sample), $"{name} needs a sample value.");
        var type = PropertiesOf<T>().Single(it => it.Name == name).PropertyType;
        Assert.True(
            sample.InMinutes is not null || name == nameof(ShopJob.Weight) || !$"{type}".Contains("Decimal"),
            $"{name} is a time."
        );
        return sample;
    }

    private static T Changed<T>(T record, string name, object value)
    {
        var copy = (T)typeof(T).GetMethod("<Clone>$").Invoke(record, null);
        PropertiesOf<T>().Single(it => it.Name == name).SetValue(copy, value);
        return copy;
    }

    private static void AssertHolds<T>(object expected, T record, string name) =>
        Assert.Equal(
            JsonSerializer.Serialize(expected),
            JsonSerializer.Serialize(PropertiesOf<T>().Single(it => it.Name == name).GetValue(record))
        );

    private static FlowShopInstance Shop(ShopJob[] jobs, ShopMachine first) =>
        Calendar.CreateShop(jobs, [first, new(), new()], Objective.TotalTardiness);

    private DatedShop Stored(HybridFlowShopInstance shop) => ((IShopInstance)ReadFile(Save("shop.json", shop))).Dated;

    private DatedShop StoredAndRead(FlowShopInstance plain, FlowShopInstance shop, Example sample)
    {
        Assert.Equal(sample.IsFeature && !sample.IsLabel, !shop.Shop.UsesOnly(plain.Shop.Features));
        Assert.NotEqual(JsonOf(plain), JsonOf(shop));
        Assert.NotEqual(Text(plain.ToReport().WriteText), Text(shop.ToReport().WriteText));
        var path = Save("shop.json", shop);
        Converting.AssertSolvesAlike(shop, path);
        return ((FlowShopInstance)ReadFile(path)).Dated;
    }

    /// <param name="Value">In hours.</param>
    /// <param name="InMinutes">Null if it is no length of time.</param>
    private sealed record Example(object Value, object InMinutes = null)
    {
        public bool IsFeature { get; init; } = true;

        /// <summary>Whether it changes no schedule.</summary>
        public bool IsLabel { get; init; }
    }
}
