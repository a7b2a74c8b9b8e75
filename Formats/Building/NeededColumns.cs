namespace FlowShopMip.Formats;

/// <summary>Checks that a table or a benchmark has the columns that its problem needs.</summary>
internal static class NeededColumns
{
    public static void Require(Draft draft, ProblemFields problem, Objective? objective, ReadOptions options)
    {
        if (draft.IsJson)
        {
            return;
        }

        var needed = problem.IsGeneral ? OfShop(draft, objective) : problem.OfJobs;
        var (present, withoutSetups) = (draft.Fields.ToHashSet(), new List<string>());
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

            if (draft.Stages is not null && ProblemFields.MachineOf(absent) is > 0 and var machine)
            {
                withoutSetups.Add(MachineChoice.Label(draft, machine));
                continue;
            }

            options.Warn?.Invoke($"There is no column '{absent}', so {meaning}.");
        }

        if (withoutSetups.Count > 0)
        {
            options.Warn?.Invoke($"No column gives setups for {RowList.Listed(withoutSetups)}, so those take no time.");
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
}
