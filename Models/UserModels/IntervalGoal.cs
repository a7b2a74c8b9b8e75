using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>An objective of a CP-SAT model, with its coefficients by variable.</summary>
internal sealed record IntervalGoal((int Variable, long Value)[] Terms, long Offset, bool Maximizes)
{
    public static IntervalGoal Of(LinearExpr expression, bool maximizes)
    {
        ArgumentNullException.ThrowIfNull(expression);

        // Nothing public multiplies an expression out but a model.
        var scratch = new CpModel();
        scratch.Minimize(expression);
        return Of(scratch) with { Maximizes = maximizes };
    }

    /// <summary>CP-SAT keeps a maximum as the minimum of the opposite, with a factor of −1.</summary>
    public static IntervalGoal Of(CpModel model)
    {
        var objective = model.Model.Objective ?? new();
        if (model.Model.FloatingPointObjective is not null || Math.Abs(objective.ScalingFactor) is not (0 or 1))
        {
            throw new InputException("The objective must have whole coefficients. Multiply it through.");
        }

        var sign = objective.ScalingFactor < 0 ? -1 : 1;
        var terms = objective.Vars.Zip(objective.Coeffs, (variable, value) => (variable, Value: sign * value));
        return new([.. terms.Where(term => term.Value != 0).Order()], sign * (long)objective.Offset, sign < 0);
    }

    public long ValueAt(Func<int, long> value) => Offset + Terms.Sum(term => term.Value * value(term.Variable));

    public bool IsSameSum(IntervalGoal other) => Offset == other.Offset && Terms.SequenceEqual(other.Terms);

    /// <summary>The terms as a sum to minimise.</summary>
    public CpObjectiveProto ToMinimize() =>
        new()
        {
            Vars = { Terms.Select(term => term.Variable) },
            Coeffs = { Terms.Select(term => Maximizes ? -term.Value : term.Value) },
        };

    /// <summary>The value that goes with one of <see cref="ToMinimize"/>.</summary>
    public long FromMinimized(long value) => Offset + (Maximizes ? -value : value);

    public ConstraintProto NoWorseThan(IList<long> solution)
    {
        var (sum, value) = (ToMinimize(), ValueAt(variable => solution[variable]) - Offset);
        return new()
        {
            Linear = new()
            {
                Vars = { sum.Vars },
                Coeffs = { sum.Coeffs },
                Domain = { long.MinValue, Maximizes ? -value : value },
            },
        };
    }
}
