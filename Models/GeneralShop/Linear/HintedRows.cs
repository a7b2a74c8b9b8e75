using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>Makes each variable together with its value in a schedule, so a warm start is always complete.</summary>
/// <typeparam name="TTiming">How the model sees a schedule.</typeparam>
internal class HintedRows<TTiming>(Shop shop, LinearProgram program, long horizon, bool isOpenEnded)
{
    private readonly List<(Variable Variable, Func<TTiming, double> Value)> encodings = [];

    public Shop Shop => shop;

    public LinearProgram Program => program;

    /// <summary>H, in ticks.</summary>
    public long Horizon => horizon;

    public int JobCount => shop.JobCount;

    public double Units(long ticks) => program.Units(ticks);

    /// <summary>A time that waiting can make later.</summary>
    public Variable Time(string name, long limit, Func<TTiming, long> ticks) =>
        Encoded(
            isOpenEnded ? program.OpenTime(name, limit) : program.Time(name, limit),
            timing => Units(ticks(timing))
        );

    /// <summary>A length of work.</summary>
    public Variable Work(string name, long limit, Func<TTiming, long> ticks) =>
        Encoded(program.Time(name, limit), timing => Units(ticks(timing)));

    public Variable Count(string name, int most, Func<TTiming, long> value) =>
        Encoded(program.Integer(name, 0, most), timing => value(timing));

    public Variable Binary(string name, Func<TTiming, bool> isSet) =>
        Encoded(program.Binary(name), timing => isSet(timing) ? 1 : 0);

    public void Add(string name, LinearConstraint row) => program.Add(name, row);

    /// <summary>Adds the values of these variables to those of others.</summary>
    public Assignment Encode(TTiming timing, Assignment values)
    {
        encodings.ForEach(encoding => values[encoding.Variable] = encoding.Value(timing));
        return values;
    }

    private Variable Encoded(Variable variable, Func<TTiming, double> value)
    {
        encodings.Add((variable, value));
        return variable;
    }
}
