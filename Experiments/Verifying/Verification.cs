using System.Collections.Concurrent;
using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>Checks the exact methods against plain enumeration, on as many instances as one has patience for.</summary>
public static class Verification
{
    /// <summary>
    /// Solves small seeded instances with each exact method, and compares each proof with the optimum.
    /// </summary>
    /// <param name="options">Which problems, and how many instances.</param>
    /// <param name="progress">Told the share of the instances that is done, from the solving threads.</param>
    /// <param name="cancellationToken">Ends the run after the instances in hand.</param>
    /// <exception cref="InputException">An option does not fit.</exception>
    public static VerificationResult Run(
        VerificationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        options.Solve.Validate();
        var catalogs = Selection.Catalogs(options.Problem);
        var count = Selection.RequireCount(options.Count);
        var done = 0;
        return new(
            [
                .. catalogs.SelectMany(catalog =>
                    Verdicts(catalog, options.IncludeModels, count, options.Solve, Advance, cancellationToken)
                ),
            ]
        );

        void Advance() => progress?.Report((double)Interlocked.Increment(ref done) / count / catalogs.Length);
    }

    /// <summary>
    /// The searches on tiny awkward instances, warm and cold; or every exact method on generated instances.
    /// </summary>
    private static IEnumerable<Verdict> Verdicts(
        Catalog catalog,
        bool includesModels,
        int count,
        SolveOptions options,
        Action onEach,
        CancellationToken stop
    )
    {
        Method[] methods =
        [
            .. catalog.Methods.Where(method =>
                method.Kind == MethodKind.Exact
                && method.Name != Auto.Name
                && (includesModels || method.Backends.Count == 0)
            ),
        ];
        var outcomes = new ConcurrentBag<(string Method, string? Disagreement)>();
        var taken = -1;
        Workers.Run(
            options.Threads,
            _ =>
            {
                while (!stop.IsCancellationRequested && Interlocked.Increment(ref taken) is var index && index < count)
                {
                    var instance = includesModels
                        ? Generated(catalog, options.Seed, index)
                        : Awkward(catalog, ((long)options.Seed << 32) + index);
                    var cost = Enumeration.Optimum(instance);
                    Quantity? optimum = cost == Cost.Invalid ? null : instance.ObjectiveOf(cost);
                    foreach (var method in methods.Select(method => NameFor(method, instance)).Distinct())
                    {
                        var fault = Disagreement(
                            instance,
                            optimum,
                            options with
                            {
                                Method = method,
                                Threads = 1,
                                WarmStart = index % 2 == 0,
                            }
                        );
                        outcomes.Add((method, fault is null ? null : Invariant($"instance {index}: {fault}")));
                    }

                    onEach();
                }
            }
        );
        var faults = outcomes.ToLookup(outcome => outcome.Method, outcome => outcome.Disagreement);
        return methods
            .Select(method => method.Name)
            .Union(faults.Select(own => own.Key))
            .Select(name => new Verdict(catalog.Label, name, faults[name].Count(), [.. faults[name].OfType<string>()]));
    }

    // What a method refuses by name is left to auto, so that every instance is checked.
    private static string NameFor(Method method, Instance instance) =>
        instance is IShopInstance shop && !method.Supported.HasFlag(shop.Shop.Features) ? Auto.Name : method.Name;

    internal static Instance Awkward(Catalog catalog, long seed) =>
        AwkwardInstances.Draw(catalog.Problem, catalog.Objective, MostAwkwardJobs(catalog), seed);

    /// <summary>Null if the method proves the optimum, or where there is none, that the instance is infeasible.</summary>
    internal static string? Disagreement(Instance instance, Quantity? optimum, SolveOptions options)
    {
        try
        {
            var result = FlowShop.Solve(instance, options);
            var agrees = optimum is { } value
                ? result.Status == SolveStatus.Optimal
                    && !Agreement.Exceeds(result.Objective!.Value, value)
                    && !Agreement.Exceeds(value, result.Objective.Value)
                : result.Status == SolveStatus.Infeasible;
            var found = result.Objective is null ? "" : $" at {result.Objective} with a bound of {result.Bound}";
            var truth = optimum is null ? "there is no schedule" : $"the optimum is {optimum}";
            return agrees ? null : $"{Names.Of(result.Status)}{found}, but {truth}. {string.Join(" ", result.Notes)}";
        }
        catch (Exception error) when (error is ContradictionException or InputException)
        {
            return error.Message;
        }
    }

    // Enumeration also tries every route on versatile and parallel machines, and every choice of stops in a shop.
    private static int MostAwkwardJobs(Catalog catalog) =>
        catalog.Problem switch
        {
            ProblemNames.VersatileMachines => 4,
            ProblemNames.FlowShop => 6,
            ProblemNames.HybridFlowShop => 4,
            _ => 7,
        };

    // Cycles through each problem's parameter levels.
    private static Instance Generated(Catalog catalog, int seed, int index)
    {
        var (first, second) = (index / 2 % 3, index / 6 % 3);
        DrawSettings settings = catalog.Problem switch
        {
            ProblemNames.JobCountMaintenance => new(8, ("every1", 2 * first), ("every2", 3 + second)),
            ProblemNames.FixedDowntime => new(7, ("down-machine", 1 + (index / 2 % 2))),
            ProblemNames.VersatileMachines => new(4) { Objective = catalog.Objective!.Value },
            ProblemNames.FlexibleMaintenance => new(
                7,
                ("tardiness-factor", (first + 1) / 4m),
                ("due-range", (second + 1) / 4m)
            ),
            ProblemNames.FlowShop => new(
                5,
                ("mix", 1),
                ("machines", 1 + ((index + (index / 12)) % 4)),
                ("stop-every", 2)
            )
            {
                Objective = Selection.ObjectiveInTurn(index / 2),
            },
            ProblemNames.HybridFlowShop => new(
                first == 2 ? 3 : 4,
                ("mix", 1),
                ("stages", 1 + first),
                ("parallel", 1),
                ("max-parallel", 3),
                ("stop-every", 2),
                ("skip-share", second / 10m),
                ("min-wait-share", second / 2m),
                ("max-wait-share", second == 2 ? 0.5m : 0)
            )
            {
                Objective = Selection.ObjectiveInTurn(index + (index / 18)),
            },
            _ => new(6),
        };
        return Distribution.Of(catalog.Problem).Draw(settings, seed, index);
    }
}
