using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

internal static class Expressions
{
    public static LinearExpr Zero => new();

    /// <summary>One flat sum. Chaining + nests as deep as it is long, and OR-Tools walks it recursively.</summary>
    public static LinearExpr Sum(IEnumerable<LinearExpr> terms) => terms.ToArray().Sum();

    public static LinearExpr Sum(IEnumerable<Variable> terms) => terms.ToArray().Sum();

    public static LinearExpr Sum(int count, Func<int, LinearExpr> term) => Sum(Enumerable.Range(0, count).Select(term));
}
