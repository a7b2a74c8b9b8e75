using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// Finds the parallel machines of a table with a row for each operation: two rows for one job and step are its
/// alternatives.
/// </summary>
/// <param name="table">The operations.</param>
/// <param name="machine">The column that names their machines.</param>
/// <param name="step">Null if no column gives their steps.</param>
internal sealed class OperationStages(HeadedTable table, Heading machine, Heading? step)
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    // The machines of a stage share one list. A machine that is not here is a stage by itself.
    private readonly Dictionary<string, List<string>> stages = new(AnyCase);

    public bool AreParallel => stages.Count > 0;

    /// <param name="jobs">The rows of each, in the order of its route.</param>
    /// <param name="options">For the stages that it names.</param>
    public void Find(List<List<Row>> jobs, ReadOptions options)
    {
        var runs = jobs.ConvertAll(Runs);
        runs.SelectMany(job => job).Where(run => run.Count > 1).ToList().ForEach(Join);
        if (AreParallel)
        {
            JoinBySteps(runs);
        }

        string[] names = [.. table.Rows.Select(MachineOf).Distinct(AnyCase)];
        foreach (var members in options.Stages.Values)
        {
            var keys = members.Where(it => it.Any(char.IsLetter)).Select(Names.Key).ToHashSet();
            Join(names.Where(name => keys.Contains(Names.Key(name)) || keys.Contains(Names.Key($"Machine {name}"))));
        }
    }

    /// <summary>One machine for each stage that a job visits, and the same for every job.</summary>
    public string[] RouteOf(List<Row> job)
    {
        if (!AreParallel)
        {
            RequireNoSecondLabel(job);
            return [.. job.Select(MachineOf)];
        }

        var byStage = job.GroupBy(row => MachinesBeside(MachineOf(row))[0], AnyCase).ToList();
        foreach (var rows in byStage)
        {
            RequireEachOnce([.. rows]);
            if (rows.FirstOrDefault(row => StepOf(row) != StepOf(rows.First())) is { } other)
            {
                throw new InputException(
                    Invariant($"{table.Place(other, step!.Column)}: row {rows.First().Number} has the same job ")
                        + "in another step, "
                        + $"but {SafeText.Quoted(MachineOf(other))} and {SafeText.Quoted(MachineOf(rows.First()))} are "
                        + "machines of one stage. A job visits each stage at most once."
                );
            }
        }

        return [.. byStage.Select(rows => rows.Key)];
    }

    /// <summary>The machines of its stage, itself included.</summary>
    public List<string> MachinesBeside(string name) => stages.GetValueOrDefault(name) ?? [name];

    /// <summary>The stages of a route, and the column that gives their names if one does.</summary>
    public (DraftStage[]? Stages, Heading? NamesFrom) Of(string[] route, IEnumerable<Heading> unused)
    {
        var (source, names) = unused
            .Where(it => it is { IsIgnored: false, Text.IsMachineLabel: true })
            .Prepend(step == machine ? null : step)
            .OfType<Heading>()
            .Where(column => table.ProfileOf(column).IsNames)
            .Select(column => (Column: column, Names: NamesIn(column, route)))
            .FirstOrDefault(found => found.Names is not null);
        return (DraftStage.InRow(route.Select((first, index) => (names?[index], MachinesBeside(first).Count))), source);
    }

    // Null unless the column has one name for each stage, and another for every other. A machine keeps its name to
    // itself.
    private string?[]? NamesIn(Heading column, string[] route)
    {
        var byStage = table
            .Rows.Where(row => !row[column.Column].IsEmpty)
            .ToLookup(row => MachinesBeside(MachineOf(row))[0], row => row[column.Column].Text.Trim(), AnyCase);
        string[] names =
        [
            .. route
                .Select(first => byStage[first].Distinct().DistinctBy(Names.Key).ToArray() is [var only] ? only : null)
                .OfType<string>(),
        ];
        bool IsTaken(string name, string first) =>
            stages.ContainsKey(name) || route.Except([first]).Contains(name, AnyCase);
        return names.Distinct(AnyCase).Count() == route.Length
            ? [.. names.Zip(route, (name, first) => IsTaken(name, first) ? null : name)]
            : null;
    }

    // Work center beside Machine is more likely the step.
    private void RequireNoSecondLabel(List<Row> job)
    {
        if (
            step is null
            && job.Zip(job.Skip(1)).Any(pair => AnyCase.Equals(MachineOf(pair.First), MachineOf(pair.Second)))
            && Array.Find(table.Headings, it => it is { Field: null, IsIgnored: false, Text.IsMachineLabel: true })
                is { } other
        )
        {
            throw new InputException(
                $"{table.Place(job[0], machine.Column)}: this job visits a machine twice. If {other.Shown} names "
                    + $"parallel machines, say --column step={machine.Argument} --column machine={other.Argument}."
            );
        }
    }

    private string MachineOf(Row row) => OperationRows.Text(table, row, machine);

    // Null where none is given. Signs count only beside digits, as in 1.1 and 11.
    private string? StepOf(Row row) =>
        step is null || row[step.Column] is var cell && cell.Shape() == CellShape.Empty ? null
        : cell.Whole() is { } number ? Invariant($"{number}")
        : Names.Narrow(cell.Text) is var text && text.Any(char.IsDigit)
            ? text.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant()
        : Names.Key(text) is not "" and var key ? key
        : text;

    // A job's rows, with those of one step that follow each other together.
    private List<List<Row>> Runs(List<Row> job)
    {
        var runs = new List<List<Row>>();
        foreach (var row in step is null ? [] : job)
        {
            if (runs.Count == 0 || StepOf(row) is not { } own || own != StepOf(runs[^1][0]))
            {
                runs.Add([]);
            }

            runs[^1].Add(row);
        }

        return runs;
    }

    // Where each machine keeps to one step, a step is a stage, even if no one job lists all its machines. But a job may
    // be inspected twice, and may count its steps for itself.
    private void JoinBySteps(List<List<List<Row>>> jobs)
    {
        Row[] rows = [.. table.Rows.Where(row => StepOf(row) is not null)];
        if (rows.GroupBy(MachineOf, AnyCase).Any(its => its.DistinctBy(StepOf).Count() > 1))
        {
            return;
        }

        var repeated = jobs.SelectMany(job => job.CountBy(run => StepOf(run[0]) ?? "").Where(use => use.Value > 1))
            .Select(use => use.Key)
            .ToHashSet();
        foreach (var same in rows.GroupBy(row => StepOf(row)!).Where(it => !repeated.Contains(it.Key)))
        {
            Join(same.Select(MachineOf));
        }
    }

    private void Join(List<Row> alternatives)
    {
        RequireEachOnce(alternatives);
        Join(alternatives.Select(MachineOf));
    }

    private void Join(IEnumerable<string> names)
    {
        List<string> all = [.. names.SelectMany(MachinesBeside).Distinct(AnyCase)];
        Route.RequireFew(all.Count);
        if (all.Count > 1 && all.Count > MachinesBeside(all[0]).Count)
        {
            var sorted = Route.InOrderOfNumbers(all);
            sorted.ForEach(name => stages[name] = sorted);
        }
    }

    private void RequireEachOnce(List<Row> rows)
    {
        if (
            rows.Count > 1
            && rows.GroupBy(MachineOf, AnyCase).FirstOrDefault(same => same.Count() > 1)?.ToArray()
                is [var above, var row, ..]
        )
        {
            throw new InputException(
                Invariant($"{table.Place(row, machine.Column)}: row {above.Number} has the same job and ")
                    + (
                        machine == step
                            ? "step. If they are parallel machines, name their column with --column machine=HEADER."
                            : "machine. Keep one of the rows, or if they are two machines, give each a name of its own."
                    )
            );
        }
    }
}
