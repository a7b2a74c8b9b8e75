using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>Makes each variable together with its value in a schedule, so that a hint is always complete.</summary>
internal sealed class ShopVariables(Shop shop, CpModel model, long horizon, CancellationToken stop)
{
    private readonly List<(IntVar Variable, Func<JobTiming, long> Value)> encodings = [];

    public Shop Shop => shop;

    public CpModel Model => model;

    public long Horizon => horizon;

    public int JobCount => shop.JobCount;

    public static string Name(int machine, int job) => $"j{job + 1}_m{machine + 1}";

    public IntVar Integer(string name, long most, Func<JobTiming, long> value) => Between(name, 0, most, value);

    /// <summary>CP-SAT rejects an empty range, so there the model is made infeasible.</summary>
    public IntVar Between(string name, long least, long most, Func<JobTiming, long> value)
    {
        if (least > most)
        {
            model.AddBoolOr([]);
        }

        return Encoded(least > most ? model.NewIntVar(0, 0, name) : model.NewIntVar(least, most, name), value);
    }

    public IntVar Time(string name, Func<JobTiming, long> value) => Integer(name, horizon, value);

    public BoolVar Boolean(string name, Func<JobTiming, bool> isSet) =>
        Encoded(model.NewBoolVar(name), timing => isSet(timing) ? 1 : 0);

    public List<(IntVar Variable, long Value)> Encode(ITiming given)
    {
        var timing = new JobTiming(given);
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
