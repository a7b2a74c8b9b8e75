using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>A condition is a literal, or null for one that always holds.</summary>
internal static class Conditions
{
    public static void When(this Constraint constraint, params ILiteral?[] conditions) =>
        constraint.OnlyEnforceIf([.. conditions.OfType<ILiteral>()]);

    /// <summary>The value if the condition holds, and otherwise 0.</summary>
    public static LinearExpr Times(this ILiteral? condition, long value) =>
        condition is null ? LinearExpr.Constant(value) : value * condition.AsExpr();
}
