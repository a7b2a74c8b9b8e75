namespace FlowShopMip.Solvers;

/// <summary>Each is made for one objective, and gives a valid schedule for the other too.</summary>
internal static class LoChenChangHeuristics
{
    public static IEnumerable<Method> Methods =>
        [
            Method.Construction<VersatileMachinesInstance>(
                "h1",
                "Lo, Chen and Chang's H1, made for mean flow time",
                (instance, run) => EarliestCompletionHeuristic.Plan(instance.Shop, run.Token)
            ),
            Method.Construction<VersatileMachinesInstance>(
                "h2",
                "Lo, Chen and Chang's H2, made for makespan",
                (instance, run) => instance.Shop.JacksonPlan(LeastMakespanHeuristic.Routes(instance.Shop, run.Token))
            ),
        ];
}
