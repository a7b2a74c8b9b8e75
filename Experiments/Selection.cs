using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>The options that verification and the benchmark share.</summary>
internal static class Selection
{
    /// <summary>Null selects every problem.</summary>
    public static Catalog[] Catalogs(string? problem)
    {
        var name = problem is null ? null : ProblemFields.Of(problem).Problem;
        return [.. Catalog.All.Where(catalog => name is null || catalog.Problem == name)];
    }

    public static Objective ObjectiveInTurn(int index)
    {
        var objectives = Enum.GetValues<Objective>();
        return objectives[index % objectives.Length];
    }

    public static int RequireCount(int count) =>
        count > 0 ? count : throw new InputException(Invariant($"The count is {count}; give 1 or more."));
}
