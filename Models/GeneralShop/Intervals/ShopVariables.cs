using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>A schedule as the interval model sees it: by job, where a timing goes by position.</summary>
internal sealed record JobTiming(ShopTiming Timing)
{
    public int[] Position { get; } = JobOrders.Ranks(Timing.Order);

    public long End(int machine, int job) => Timing.End[machine][Position[job]];

    public long Start(int machine, int job) => Timing.Start(machine, Position[job]);

    public long Leave(int machine, int job) => Timing.Leave(machine, Position[job]);

    public long Completion(int job) => Timing.Completion(Position[job]);
}

/// <summary>Makes each variable together with its value in a schedule, so that a hint is always complete.</summary>
internal sealed class ShopVariables(Shop shop, CpModel model, long horizon, CancellationToken stop)
{
    private readonly List<(IntVar Variable, Func<JobTiming, long> Value)> encodings = [];

    public Shop Shop => shop;

    public CpModel Model => model;

    public long Horizon => horizon;

    public int JobCount => shop.JobCount;

    public static string Name(int machine, int job) => $"j{job + 1}_m{machine + 1}";

    public IntVar Integer(string name, long most, Func<JobTiming, long> value) =>
        Encoded(model.NewIntVar(0, most, name), value);

    public IntVar Time(string name, Func<JobTiming, long> value) => Integer(name, horizon, value);

    public BoolVar Boolean(string name, Func<JobTiming, bool> isSet) =>
        Encoded(model.NewBoolVar(name), timing => isSet(timing) ? 1 : 0);

    public List<(IntVar Variable, long Value)> Encode(int[] plan)
    {
        var timing = new JobTiming(new(shop, plan));
        return encodings.ConvertAll(encoding => (encoding.Variable, encoding.Value(timing)));
    }

    private T Encoded<T>(T variable, Func<JobTiming, long> value)
        where T : IntVar
    {
        stop.ThrowIfCancellationRequested();
        encodings.Add((variable, value));
        return variable;
    }
}
