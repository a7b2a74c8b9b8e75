using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.WrapperFields;

namespace FlowShopMip.Models;

/// <summary>An expression multiplied out: a constant, and a coefficient for each variable.</summary>
internal sealed class LinearTerms
{
    private static readonly Type SumType = (Expressions.Zero + Expressions.Zero).GetType();
    private static readonly Type ShiftType = (Expressions.Zero + 1).GetType();
    private static readonly Type ProductType = (Expressions.Zero * 2).GetType();

    /// <summary>Walks without recursion: a sum that a loop builds with += is as deep as it is long.</summary>
    public LinearTerms(LinearExpr expression)
    {
        var pending = new Stack<(LinearExpr Part, double Factor)>([(expression, 1)]);
        while (pending.TryPop(out var next))
        {
            var (part, factor) = next;
            if (part is null)
            {
                throw new ArgumentException("The expression holds a null.", nameof(expression));
            }

            if (part.GetType() == SumType)
            {
                pending.Push((SumRight(part), factor));
                pending.Push((SumLeft(part), factor));
            }
            else if (part.GetType() == ShiftType)
            {
                Constant += factor * Shift(part);
                pending.Push((Shifted(part), factor));
            }
            else if (part.GetType() == ProductType)
            {
                pending.Push((Multiplied(part), factor * Factor(part)));
            }
            else if (part is SumArray sum)
            {
                Array.ForEach(Parts(sum), term => pending.Push((term, factor)));
            }
            else
            {
                Constant += part.DoVisit(Coefficients, factor);
            }
        }
    }

    public Dictionary<Variable, double> Coefficients { get; } = [];

    public double Constant { get; }

    /// <summary>A constraint as lower ≤ expression ≤ upper, or null if it is of a user's own class.</summary>
    public static (double Lower, LinearExpr Expression, double Upper)? Sides(LinearConstraint constraint) =>
        constraint switch
        {
            RangeConstraint range => (Lower(range), Expression(range), Upper(range)),
            Equality equality when IsEqual(equality) => (0, Left(equality) - Right(equality), 0),
            VarEquality equality when IsEqual(equality) => (0, Left(equality) - Right(equality), 0),

            // OR-Tools would turn != between two variables into ==.
            Equality or VarEquality => throw new ArgumentException(
                "!= is not linear. Write it as two inequalities with a binary variable.",
                nameof(constraint)
            ),
            _ => null,
        };
}
