namespace FlowShopMip.Formats;

/// <summary>Where jobs have rows for different machines, are those the machines that are meant?</summary>
internal sealed class RouteDoubts(TableReading reading, ReadOptions options)
{
    private const int ShortestMisspelt = 4;

    private readonly HeadedTable source = reading.Source;
    private readonly Heading times = Array.Find(reading.Source.Headings, it => it.Field == "time")!;
    private readonly Heading named = reading.MachinesFrom!;

    public IEnumerable<Doubt> All() => new[] { OfHeader(), OfSteps(), OfSpellings(), OfIdleMachine() }.OfType<Doubt>();

    private bool LacksRows => source.Rows.Count < reading.Table.Rows.Count * reading.Meanings.MachineNames.Count;

    // Line A and Line B, or Oven 1 and Oven 2, differ on purpose.
    private static bool MayBeOne(string name, string other) =>
        Names.Key(Names.Narrow(name)) == Names.Key(Names.Narrow(other))
        || (
            Math.Max(name.Length, other.Length) >= ShortestMisspelt
            && Route.NumberIn(name) == Route.NumberIn(other)
            && WordList.Split(name) is [.., var last]
            && (last.Length > 2 || (WordList.Split(other) is [_, .., var same] && same == last))
            && Names.Distance(name, other) <= (Names.Key(name).Order().SequenceEqual(Names.Key(other).Order()) ? 2 : 1)
        );

    // Customers and their products repeat too, and only a full set of pairs tells machines from them.
    private Doubt? OfHeader() =>
        LacksRows
        && options is { Layout: null, Stages.Count: 0 }
        && !options.Columns.Keys.Any(field => Names.Key(field) is "machine" or "step" or "time")
        && !named.Text.IsMachine
        && !Orientation.AreMachines([.. reading.Meanings.MachineNames.Select(name => new HeaderText(name ?? "M1"))])
            ? Doubt.Of(
                source,
                named,
                "this could name each operation's machine, but not every job has them all",
                $"--column machine={named.Argument}"
            )
            : null;

    // Steps that each job counts for itself are no machines once some jobs have fewer.
    private Doubt? OfSteps()
    {
        if (named.Field != "step" || source.ProfileOf(named).IsNames || !LacksRows)
        {
            return null;
        }

        var steps = source.Rows.GroupBy(row => row[named.Column].Text.Trim()).ToArray();
        bool NamesMachines(Heading it) =>
            !it.IsIgnored
            && source.ProfileOf(it).IsNames
            && !it.Text.IsId
            && source.CellsOf(it).DistinctBy(cell => cell.Text).Count() <= 2 * steps.Length
            && steps[0].DistinctBy(row => row[it.Column].Text).Count()
                < source.CellsOf(it).DistinctBy(cell => cell.Text).Count()
            && Array.Exists(steps, step => step.DistinctBy(row => row[it.Column].Text).Count() > 1);
        return Array.Find(reading.Meanings.Others, NamesMachines) is { } column
            ? Doubt.Of(
                source,
                column,
                "the jobs have different steps, and this may name their machines",
                $"--column machine={column.Argument}"
            )
            : null;
    }

    private Doubt? OfIdleMachine() =>
        source
            .Rows.GroupBy(row => row[named.Column].Text.Trim(), StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(rows => rows.All(row => row[times.Column].IsEmpty))
            is { } idle
            ? Doubt.Warning(
                $"{source.Place(idle.First(), named.Column)}: no job has a time on {SafeText.Quoted(idle.Key)}, so this may be no operation. Take it out, or write - for its time."
            )
            : null;

    private Doubt? OfSpellings()
    {
        var (names, fields) = (reading.Meanings.MachineNames, reading.Meanings.Fields);
        bool Visits(Row job, int machine) =>
            job[fields[ProblemFields.Time(machine + 1)].Column].Shape() != CellShape.Empty;
        var pairs =
            from first in Enumerable.Range(0, names.Count)
            from second in Enumerable.Range(first + 1, names.Count - first - 1)
            where
                (names[first], names[second]) is ({ } name, { } other)
                && MayBeOne(name, other)
                && !reading.Table.Rows.Exists(job => Visits(job, first) && Visits(job, second))
            select Doubt.Warning(
                $"{source.Place(named)}: {SafeText.Quoted(names[first]!)} and {SafeText.Quoted(names[second]!)} count as two machines. If they are one, spell them alike."
            );
        return pairs.FirstOrDefault();
    }
}
