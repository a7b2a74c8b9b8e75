namespace FlowShopMip.Formats;

/// <summary>Checks that a table or a benchmark has the columns that its problem needs, and in one unit.</summary>
internal static class NeededColumns
{
    public static void Require(Draft draft, ProblemFields problem, Objective? objective, ReadOptions options)
    {
        if (draft.IsJson)
        {
            return;
        }

        RequireOneUnit(draft, problem);
        var needed = problem.IsGeneral ? OfShop(draft, objective) : problem.OfJobs;
        var present = draft.Fields.ToHashSet();
        foreach (var absent in needed.Where(field => !present.Contains(field)))
        {
            var meaning = absent switch
            {
                ['s', ..] => "those setups take no time",
                ['o', ..] => "that machine cannot do that operation",
                "due" when problem.IsGeneral => "no job is ever late",
                _ => null,
            };
            var misspelt = draft.Lookalike(absent);
            if (meaning is null || misspelt is not null)
            {
                var canSkip = problem.IsGeneral && ProblemFields.IsTime(absent) && present.Any(ProblemFields.IsTime);
                throw new InputException(
                    $"{problem.Problem} needs the column '{absent}'."
                        + (misspelt is null ? "" : $" Is {SafeText.Quoted(misspelt)} meant to be it?")
                        + (canSkip ? " If there is no such machine, name the others with --machines." : "")
                );
            }

            options.Warn?.Invoke($"There is no column '{absent}', so {meaning}.");
        }

        // One machine beside a column of other numbers is more likely two, of which one has a name that is not known.
        if (problem.IsGeneral && draft is { MachineCount: 1, HasOtherNumbers: true } && options.MachineOrder is null)
        {
            throw new InputException(
                $"only {draft.Describe("p1")} names a machine, but other columns hold numbers too. "
                    + "Name the machines' columns M1, M2 and so on, or confirm a shop of one with --machines 1."
            );
        }
    }

    private static IEnumerable<string> OfShop(Draft draft, Objective? objective)
    {
        var hasSetups = draft.Fields.Any(field => field.StartsWith("setup", StringComparison.Ordinal));
        return draft
            .MachineNumbers.Select(ProblemFields.Time)
            .Concat(hasSetups ? draft.MachineNumbers.Select(ProblemFields.Setup) : [])
            .Concat(objective?.UsesDueDates() == true ? ["due"] : []);
    }

    private static void RequireOneUnit(Draft draft, ProblemFields problem)
    {
        var units = draft
            .Columns.Where(column =>
                problem.Has(column.Key) && column.Key is not ("rate" or "weight" or "family" or "after")
            )
            .Select(column => (Column: column.Value, Unit: TableLayout.UnitOf(column.Value.Header)))
            .Where(header => header.Unit is ['s' or 'm' or 'h' or 'd' or 'w', ..])
            .DistinctBy(header => header.Unit![0])
            .ToArray();
        if (units is [var first, var second, ..])
        {
            throw new InputException(
                $"{second.Column.Place}: the unit differs from that of "
                    + $"{SafeText.Quoted(first.Column.Header)}. Give all times in one unit."
            );
        }
    }
}
