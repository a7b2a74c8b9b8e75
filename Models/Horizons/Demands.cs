namespace FlowShopMip.Models;

/// <summary>What a user asks of a schedule's times.</summary>
/// <param name="Rows">Each as Σ entries ≥ lower, whether it holds always or only in some solutions.</param>
/// <param name="Goals">The objective and those before it, to be minimised.</param>
internal sealed record Demands(ModelRow[] Rows, ModelGoal[] Goals)
{
    public static Demands Of(Outline outline)
    {
        var given = outline.Matrix.Rows.Where(row => !row.IsOwn).ToLookup(row => row.KeepsGoal);
        return new(
            [.. given[false].Concat(outline.Conditions).SelectMany(row => row.AtLeastForms())],
            [ModelGoal.Of(outline.Matrix), .. given[true].Select(row => ModelGoal.Sum(row.Entries))]
        );
    }

    /// <summary>Without the user's wide variables that an equation defines, such as wait == start − end.</summary>
    public Demands WithoutAliases(Outline outline, double widest)
    {
        var (demands, columns) = (this, outline.Matrix.Columns);
        var equations = new Queue<ModelRow>(outline.Matrix.Rows.Where(row => !row.IsOwn && row.Lower == row.Upper));
        while (equations.TryDequeue(out var equation))
        {
            // Of earliness and tardiness, the second is the one that rises with the time.
            var trend = equation
                .Entries.Where(it => columns[it.Column].Role.Kind == ColumnKind.Time)
                .Sum(it => it.Value);
            if (
                equation.Entries.Where(it => IsAlias(it, equation)).OrderBy(it => it.Value * trend).ToArray()
                is [var alias, ..]
            )
            {
                var column = columns[alias.Column];
                var bounds = new ModelRow(column.Name, column.Lower, column.Upper, [alias with { Value = 1 }]);
                ModelRow Without(ModelRow row) => Substituted(row, alias, equation);
                equations = new(equations.Select(Without));
                demands = new(
                    [.. demands.Rows.Concat(bounds.AtLeastForms()).Select(Without)],
                    Array.ConvertAll(
                        demands.Goals,
                        goal => ModelGoal.Sum(Without(new("", 0, 0, goal.Entries())).Entries)
                    )
                );
            }
        }

        return demands;

        bool IsAlias(ModelEntry entry, ModelRow equation) =>
            columns[entry.Column] is { IsOwn: false } column
            && column.Upper - column.Lower > widest
            && !outline.Entangled.Contains(entry.Column)
            && (
                !column.IsInteger
                || Array.TrueForAll(
                    equation.Entries,
                    it => columns[it.Column].IsInteger && double.IsInteger(it.Value / entry.Value)
                )
            )
            && (!column.IsInteger || double.IsInteger(equation.Lower / entry.Value));
    }

    private static ModelRow Substituted(ModelRow row, ModelEntry alias, ModelRow equation)
    {
        var factor = Array.Find(row.Entries, entry => entry.Column == alias.Column).Value / alias.Value;
        return factor == 0
            ? row
            : row with
            {
                Lower = row.Lower - (factor * equation.Lower),
                Upper = row.Upper - (factor * equation.Lower),
                Entries = ModelGoal.Sum([.. row.Entries, .. equation.Times(-factor).Entries]).Entries(),
            };
    }
}
