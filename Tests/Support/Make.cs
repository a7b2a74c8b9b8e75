using System.Collections.Concurrent;

namespace FlowShopMip.Tests;

internal readonly record struct AwkwardDraw(
    string Problem,
    Objective? Objective,
    int MostJobs,
    int Seed,
    bool FlowsFreely = false
);

/// <summary>Short ways to write instances, and the checks that many tests share.</summary>
internal static class Make
{
    private static readonly ConcurrentDictionary<AwkwardDraw, Cost> Optima = [];

    public static string Root { get; } = FindRoot();

    public static string Sample(string name) => Path.Combine(Root, "samples", name);

    public static Instance ReadSample(string name) => InstanceFile.Read(Sample(name + ".json"));

    public static Catalog CatalogOf(string label) => Catalog.All.Single(catalog => catalog.Label == label);

    public static TheoryData<string> Labels(Func<Catalog, bool> filter = null) =>
        [.. Catalog.All.Where(filter ?? (_ => true)).Select(catalog => catalog.Label)];

    /// <summary>Jobs are written as "p1,p2 p1,p2".</summary>
    public static JobCountMaintenanceInstance JobCount(string jobs, params MaintenanceRule[] rules) =>
        new(Jobs(jobs, (id, v) => new JobCountJob(id, v[0], v[1])), rules);

    public static FixedDowntimeInstance Down(string jobs, int machine, decimal start, decimal end) =>
        new(Jobs(jobs, (id, v) => new DowntimeJob(id, v[0], v[1], v[2], v[3])), new(machine, start, end));

    public static VersatileMachinesInstance Versatile(string jobs, Objective objective) =>
        new(Jobs(jobs, (id, v) => new VersatileJob(id, v[0], v[1], v[2], v[3])), objective);

    public static FlexibleMaintenanceInstance Flexible(string jobs, decimal limit, decimal stop) =>
        new(Jobs(jobs, (id, v) => new FlexibleJob(id, v[0], v[1], v[2])), limit, stop);

    public static DeterioratingJobsInstance Deteriorating(string jobs, double start = 0) =>
        new(Jobs(jobs, (id, v) => new DeterioratingJob(id, (double)v[0], (double)v[1], (double)v[2])), start);

    public static Instance Generated(string label, int jobs, int index, params (string, decimal)[] values) =>
        Distribution
            .Of(CatalogOf(label).Problem)
            .Draw(new(jobs, values) { Objective = CatalogOf(label).Objective ?? Objective.Makespan }, seed: 7, index);

    public static IEnumerable<(int Seed, Instance Instance, Quantity Optimum)> Awkward(
        string label,
        int count,
        int mostJobs = 6,
        int mostVersatileJobs = 3
    )
    {
        var catalog = CatalogOf(label);
        return Enumerable
            .Range(0, count)
            .Select(seed =>
            {
                var (instance, cost) = Enumerated(
                    new(
                        catalog.Problem,
                        catalog.Objective,
                        catalog.Objective is null ? mostJobs : mostVersatileJobs,
                        seed
                    )
                );
                return (Seed: seed, Instance: instance, Cost: cost);
            })
            .Where(drawn => drawn.Cost != Cost.Invalid)
            .Select(drawn => (drawn.Seed, drawn.Instance, drawn.Instance.ObjectiveOf(drawn.Cost)));
    }

    /// <summary>An awkward instance and its least cost, which is worked out once for all tests.</summary>
    public static (Instance Instance, Cost Cost) Enumerated(AwkwardDraw draw)
    {
        var instance = AwkwardInstances.Draw(draw.Problem, draw.Objective, draw.MostJobs, draw.Seed, draw.FlowsFreely);
        return (instance, Optima.GetOrAdd(draw, _ => Enumeration.Optimum(instance)));
    }

    public static Quantity Enumerate(Instance instance) => instance.ObjectiveOf(Enumeration.Optimum(instance));

    public static SolveResult Solve(Instance instance, string method) =>
        FlowShop.Solve(instance, new() { Method = method });

    public static void AssertProves(Quantity optimum, Instance instance, SolveOptions options, object context = null)
    {
        var fault = Experiments.Verification.Disagreement(instance, optimum, options);
        Assert.True(fault is null, $"{context} {options.Method} {options.Backend}: {fault}");
    }

    public static void AssertRefused(Action act, params string[] parts)
    {
        var message = Assert.Throws<InputException>(act).Message;
        Assert.All(
            parts,
            part => Assert.True(message.Contains(part, StringComparison.Ordinal), $"No '{part}' in: {message}")
        );
    }

    public static string JsonOf(Instance instance) => Text(InstanceJson.Of(instance).Write);

    public static string Text(Action<TextWriter> write)
    {
        using var writer = new StringWriter();
        write(writer);
        return writer.ToString();
    }

    private static TJob[] Jobs<TJob>(string jobs, Func<string, decimal[], TJob> make) =>
        [
            .. jobs.Split(' ')
                .Select((job, index) => make($"J{index + 1}", [.. job.Split(',').Select(Numbers.ToDecimal)])),
        ];

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "FlowShopMip.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
