namespace FlowShopMip.Solvers;

internal static class ComparisonRunner
{
    /// <summary>
    /// Runs the methods one at a time, so that their times are comparable, and lists them in the order given.
    /// </summary>
    public static Comparison Run(
        Instance instance,
        Method[] methods,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        options.Validate();
        var clock = new SolveRun(instance, options, new(instance)) { Token = cancellation };
        var results = new SolveResult[methods.Length];
        var failures = new List<string>();

        // Heuristics are quick and go first; each later method gets an equal share of what is left.
        var turns = JobOrders.Sorted(methods.Length, (a, b) => methods[a].Kind.CompareTo(methods[b].Kind));
        foreach (var (turn, index) in turns.Index())
        {
            var method = methods[index];
            var own = options with
            {
                TimeLimit = clock.Remaining / (methods.Length - turn),
                Backend =
                    options.Backend is { } backend && method.Name != Auto.Name && method.Backends.Contains(backend)
                        ? backend
                        : null,

                DisabledRules = method.Rules.Count > 0 ? options.DisabledRules : [],

                // An invalid schedule from the user's heuristic must count against it alone.
                Heuristics = [],
            };
            try
            {
                results[index] =
                    turn > 0 && clock.IsOutOfTime
                        ? NoResult(method, "Not run: the comparison was stopped.")
                        : Runner.Solve(instance, method, own, null, cancellation);
            }
            catch (Exception error) when (error is InputException or ContradictionException)
            {
                results[index] = NoResult(method, error.Message);
                failures.AddRange(error is ContradictionException ? [$"{method.Name}: {error.Message}"] : []);
            }
        }

        return new(results, failures);

        SolveResult NoResult(Method method, string note) =>
            new()
            {
                Problem = instance.Problem,
                Method = method.Name,
                Status = SolveStatus.Unknown,
                Seed = options.Seed,
                Threads = options.Threads,
                Notes = [note],
            };
    }
}
