using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>
/// Turns a job order into the plans of a hybrid shop that it stands for, and a plan back into an order.
/// </summary>
internal static class StagePlans
{
    public static int[] JobByJob(Shop shop, int[] order) => StageWalk.Through(shop, order).Plan(order);

    public static IEnumerable<int[]> Of(Shop shop, int[] order)
    {
        foreach (var rule in StageDispatch.RulesFor(shop))
        {
            yield return new StageDispatch(shop, rule).StepsOf(order);
        }

        yield return JobByJob(shop, order);
    }

    /// <summary>The jobs as the plan first names them, as far as their precedences allow.</summary>
    public static int[] OrderOf(Shop shop, int[] plan) =>
        shop.Precedence.Repaired([.. plan.Select(code => Step.Of(code).Job).Distinct()]);
}
